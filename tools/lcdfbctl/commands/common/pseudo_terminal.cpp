#include "common/pseudo_terminal.hpp"

#include "base/error.hpp"

#include <fcntl.h>

#include <array>
#include <cerrno>
#include <climits>
#include <cstdlib>

namespace lcdfb::commands {

PseudoTerminal::PseudoTerminal()
    : master_(::posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC))
{
    std::array<char, PATH_MAX> name{};
    if (!master_ || ::grantpt(fd()) != 0 || ::unlockpt(fd()) != 0 ||
        ::ptsname_r(fd(), name.data(), name.size()) != 0)
        throw Error("cannot open a pseudo-terminal: {}; check that /dev/ptmx exists and that "
                    "/dev/pts is mounted",
                    describe_errno(errno));
    path_ = name.data();
}

std::string PseudoTerminal::read() const
{
    std::array<char, 4096> bytes;
    const ssize_t count = master_ ? ::read(fd(), bytes.data(), bytes.size()) : 0;
    // EIO: no program has the other side open.
    if (count < 0 && errno != EAGAIN && errno != EIO)
        throw Error("cannot read {}: {}", path_, describe_errno(errno));
    return {bytes.data(), count < 0 ? 0 : static_cast<std::size_t>(count)};
}

std::size_t PseudoTerminal::write(std::string_view bytes) const
{
    if (!master_ || bytes.empty())
        return bytes.size();
    const ssize_t count = ::write(fd(), bytes.data(), bytes.size());
    if (count < 0 && errno != EAGAIN)
        throw Error("cannot write to {}: {}", path_, describe_errno(errno));
    return count < 0 ? 0 : static_cast<std::size_t>(count);
}

} // namespace lcdfb::commands
