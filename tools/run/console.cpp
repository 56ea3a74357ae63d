#include "console.hpp"

#include "base/error.hpp"

namespace lcdfb::commands {

FakeConsole::FakeConsole()
{
    try {
        path_ = terminal_.emplace().path();
    } catch (const Error&) {
        path_ = "/dev/null";
    }
}

void FakeConsole::drain() const
{
    // The bound keeps a program that never stops writing from holding up the picture.
    constexpr int most_reads = 64;
    for (int i = 0; terminal_ && i < most_reads; ++i) {
        if (terminal_->read().empty())
            return;
    }
}

} // namespace lcdfb::commands
