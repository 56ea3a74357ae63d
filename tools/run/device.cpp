#include "device.hpp"
#include "environment.hpp"

#include "base/error.hpp"
#include "base/file.hpp"

#include <fcntl.h>
#include <sys/mman.h>

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <climits>

namespace lcdfb::commands {
namespace {

std::uint32_t load_shared(const std::uint32_t& member)
{
    return __atomic_load_n(&member, __ATOMIC_SEQ_CST);
}

} // namespace

FakeDevice::FakeDevice(int width, int height, int depth, std::uint8_t fill)
    : stride_(width * depth / CHAR_BIT), height_(height)
{
    const std::string memory(screen_bytes() * PRELOAD_BUFFERS, static_cast<char>(fill));
    pixels_ = {add_file(PRELOAD_DEVICE, memory, Use::read_write), memory.size(),
               Mapping::Access::read};
    blank_ = {add_file(PRELOAD_BLANK, "0\n", Use::read_write), 1, Mapping::Access::read};

    const preload_state first{.owner = ::getpid(),
                              .width = static_cast<std::uint32_t>(width),
                              .height = static_cast<std::uint32_t>(height),
                              .depth = static_cast<std::uint32_t>(depth),
                              .virtual_height = static_cast<std::uint32_t>(height)};
    const std::string_view bytes(reinterpret_cast<const char*>(&first), sizeof first);
    state_ = {add_file(PRELOAD_STATE, bytes, Use::read_write), bytes.size(), Mapping::Access::read};

    add_file(PRELOAD_SYSFS "/name", "lcdfb\n", Use::read);
    add_file(PRELOAD_SYSFS "/virtual_size", fmt::format("{},{}\n", width, height), Use::read);
    add_file(PRELOAD_SYSFS "/bits_per_pixel", fmt::format("{}\n", depth), Use::read);
    add_file(PRELOAD_SYSFS "/stride", fmt::format("{}\n", stride_), Use::read);
    add_file(PRELOAD_SYSFS "/rotate", "0\n", Use::read);
    add_file(PRELOAD_SYSFS "/modes",
             fmt::format("U:{}x{}p-{}\n", width, height, PRELOAD_REFRESH_HZ), Use::read);
}

void FakeDevice::announce(const std::string& console)
{
    set_variable(PRELOAD_FILES_VARIABLE,
                 fmt::format("{}{}={}:", stand_ins_, PRELOAD_CONSOLE, console));
    set_variable("FRAMEBUFFER", PRELOAD_DEVICE);

    // SDL 1.2 would insist on a mouse, and on a mode from its table of monitors.
    set_default("SDL_FB_BROKEN_MODES", "1");
    set_default("SDL_NOMOUSE", "1");
}

bool FakeDevice::read_screen(std::span<std::uint8_t> screen) const
{
    // A program draws on this buffer again only after its next pan.
    constexpr int attempts = 4;
    for (int attempt = 0; attempt < attempts; ++attempt) {
        const std::uint32_t pans = load_shared(state().pans);
        const std::size_t top =
            std::min<std::size_t>(load_shared(state().top_row), height_ * (PRELOAD_BUFFERS - 1));
        std::ranges::copy(pixels_.bytes().subspan(top * stride_, screen_bytes()), screen.begin());
        std::atomic_thread_fence(std::memory_order_acquire);
        if (load_shared(state().pans) == pans)
            return true;
    }
    return false;
}

bool FakeDevice::was_offered() const
{
    return load_shared(state().loaded) != 0;
}

bool FakeDevice::was_opened() const
{
    return load_shared(state().opened) != 0;
}

const preload_state& FakeDevice::state() const
{
    return *reinterpret_cast<const preload_state*>(state_.bytes().data());
}

int FakeDevice::add_file(const std::string& path, std::string_view contents, Use use)
{
    const int fd =
        files_.emplace_back(::memfd_create("lcdfb-run", MFD_CLOEXEC | MFD_ALLOW_SEALING)).get();
    if (fd < 0)
        throw Error("cannot create memory for {}: {}", path, describe_errno(errno));
    write_all(fd, path, contents);
    const int seals = F_SEAL_SHRINK | F_SEAL_GROW | (use == Use::read ? F_SEAL_WRITE : 0);
    if (::fcntl(fd, F_ADD_SEALS, seals | F_SEAL_SEAL) < 0)
        throw Error("cannot seal the memory for {}: {}", path, describe_errno(errno));
    stand_ins_ += fmt::format("{}={}:", path, path_through_proc(fd));
    return fd;
}

} // namespace lcdfb::commands
