#pragma once

#include "base/poll.hpp"
#include "base/types.hpp"
#include "protocol/failure.hpp"

namespace lcdfb::protocol {

constexpr std::chrono::seconds default_timeout{10};

/// How a client waits for the daemon.
struct Patience {
    std::optional<Duration> timeout; ///< Of one call. Without one, a call waits for ever.
    bool interruptible = false;      ///< Whether a signal's handler ends a wait.

    std::optional<Deadline> deadline(Deadline start = SteadyClock::now()) const;
    /// Whether `fd` turns readable before `until`. Throws Unanswered if it is interrupted.
    bool wait(int fd, std::optional<Deadline> until) const;
    Unanswered timed_out() const;
};

} // namespace lcdfb::protocol
