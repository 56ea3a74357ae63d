#include "reach.hpp"

#include "base/error.hpp"
#include "base/log.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <utility>

namespace lcdfb::commands {
namespace {

/// Enough for a slow board to load a large program's libraries.
constexpr std::chrono::seconds longest_loading{5};

std::optional<mode_t> real_device_type()
{
    struct stat status = {};
    if (::lstat(PRELOAD_DEVICE, &status) < 0)
        return std::nullopt;
    return status.st_mode & S_IFMT;
}

} // namespace

ReachCheck::ReachCheck(std::string program, const FakeDevice& device)
    : program_(std::move(program)), device_(device),
      loaded_by_(SteadyClock::now() + longest_loading), device_existed_(real_device_type())
{
}

void ReachCheck::while_running()
{
    if (!device_.was_offered() && SteadyClock::now() > loaded_by_)
        warn("has not opened");
}

void ReachCheck::at_end()
{
    if (!device_.was_opened())
        warn("never opened");

    if (device_existed_ || real_device_type() != mode_t{S_IFREG})
        return;
    if (::unlink(PRELOAD_DEVICE) == 0)
        log::warning("a program wrote a regular file " PRELOAD_DEVICE
                     " instead of drawing on the panel; it has been removed");
    else
        log::warning("cannot remove the regular file " PRELOAD_DEVICE ": {}",
                     describe_errno(errno));
}

void ReachCheck::warn(std::string_view what)
{
    if (std::exchange(warned_, true))
        return;
    const std::string_view why =
        device_.was_offered()
            ? "it draws elsewhere or not at all, makes its own system calls as Go programs do, or "
              "leaves the drawing to a static or setuid program such as sudo"
            : "it is static, setuid or for another architecture, so no preload library reaches it; "
              "use a dynamically linked build, and put sudo before lcdfbctl";
    log::warning("'{}' {} the panel's " PRELOAD_DEVICE ": {}", program_, what, why);
}

} // namespace lcdfb::commands
