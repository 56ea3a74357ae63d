#pragma once

#include "base/poll.hpp"
#include "base/types.hpp"
#include "protocol/failure.hpp"

namespace lcdfb::protocol {

constexpr std::chrono::seconds default_timeout{10};

/// Says how long a client waits for the daemon, and whether a signal ends the wait.
struct Patience {
    /// The limit for one call. Without a limit, a call waits for ever.
    std::optional<Duration> timeout;
    bool interruptible = false; ///< Whether a signal's handler ends a wait.

    std::optional<Deadline> deadline(Deadline start = SteadyClock::now()) const;
    /// Returns whether `fd` becomes readable before `until`. Throws Unanswered if a signal
    /// interrupts the wait.
    bool wait(int fd, std::optional<Deadline> until) const;
    Unanswered timed_out() const;
};

} // namespace lcdfb::protocol
