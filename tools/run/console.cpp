#include "console.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <climits>
#include <cstdlib>

namespace lcdfb::commands {

FakeConsole::FakeConsole() : master_(::posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC))
{
    std::array<char, PATH_MAX> name{};
    if (master_ && ::grantpt(master_.get()) == 0 && ::unlockpt(master_.get()) == 0 &&
        ::ptsname_r(master_.get(), name.data(), name.size()) == 0)
        path_ = name.data();
}

void FakeConsole::drain() const
{
    // The bound keeps a program that never stops writing from holding up the picture.
    constexpr int most_reads = 64;
    std::array<char, 4096> bytes;
    for (int i = 0; master_ && i < most_reads; ++i) {
        if (::read(master_.get(), bytes.data(), bytes.size()) <= 0)
            return;
    }
}

} // namespace lcdfb::commands
