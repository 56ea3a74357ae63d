#include "environment.hpp"

#include "base/error.hpp"
#include "common/own_files.hpp"

#include <fcntl.h>

#include <array>
#include <cerrno>
#include <climits>
#include <cstdlib>

namespace lcdfb::commands {
namespace {

std::string link_target(const char* link)
{
    std::array<char, PATH_MAX> target;
    const ssize_t length = ::readlink(link, target.data(), target.size());
    if (length < 0)
        throw Error("cannot read {}: {}; mount /proc", link, describe_errno(errno));
    return {target.data(), static_cast<std::size_t>(length)};
}

} // namespace

void set_variable(const char* name, const std::string& value)
{
    if (::setenv(name, value.c_str(), 1) < 0)
        throw Error("cannot set {}: {}", name, describe_errno(errno));
}

void set_default(const char* name, const std::string& value)
{
    if (std::getenv(name) == nullptr)
        set_variable(name, value);
}

std::string path_through_proc(int fd)
{
    return fmt::format("/proc/{}/fd/{}", link_target("/proc/self"), fd);
}

Preload::Preload()
{
    std::string path = own_file("liblcdfb-preload.so");
    if (::access(path.c_str(), F_OK) < 0)
        throw Error("cannot find {}; install lcdfb again", path);
    // LD_PRELOAD has no way to quote these.
    if (path.find_first_of(" :$") != std::string::npos) {
        library_.reset(::open(path.c_str(), O_RDONLY | O_CLOEXEC));
        if (!library_)
            throw Error("cannot open {}: {}", path, describe_errno(errno));
        path = path_through_proc(library_.get());
    }
    const char* others = std::getenv("LD_PRELOAD");
    set_variable("LD_PRELOAD", others != nullptr ? fmt::format("{}:{}", others, path) : path);
    // Some versions of Node would open files through io_uring, past the C library.
    set_default("UV_USE_IO_URING", "0");
}

} // namespace lcdfb::commands
