#include "protocol/patience.hpp"

#include <cerrno>

namespace lcdfb::protocol {
namespace {

/// After a signal, the daemon still has this long to answer. Otherwise a program with a fast timer
/// could never finish a call.
constexpr std::chrono::milliseconds grace{100};

} // namespace

std::optional<Deadline> Patience::deadline(Deadline start) const
{
    return timeout ? std::optional(start + *timeout) : std::nullopt;
}

bool Patience::wait(int fd, std::optional<Deadline> until) const
{
    if (!interruptible)
        return wait_for_input({fd}, until).has_value();
    if (wait_for_input({fd}, until, OnSignal::stop))
        return true;
    if (!has_come(until) && wait_for_input({fd}, earlier(until, SteadyClock::now() + grace)))
        return true;
    if (has_come(until))
        return false;
    throw Unanswered(EINTR, "a signal came while waiting for lcdfbd; make the call again to go on");
}

Unanswered Patience::timed_out() const
{
    return {ETIMEDOUT,
            "lcdfbd has not answered for {:g} s; restart it with `sudo systemctl restart lcdfbd`",
            std::chrono::duration<double>(timeout.value_or(default_timeout)).count()};
}

} // namespace lcdfb::protocol
