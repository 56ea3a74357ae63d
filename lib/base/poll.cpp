#include "base/poll.hpp"

#include "base/error.hpp"

#include <poll.h>

#include <algorithm>
#include <cerrno>

namespace lcdfb {

timespec to_timespec(std::chrono::nanoseconds time)
{
    const auto seconds = std::chrono::floor<std::chrono::seconds>(time);
    return {static_cast<time_t>(seconds.count()), static_cast<int>((time - seconds).count())};
}

std::optional<int> wait_for_input(const std::vector<int>& descriptors,
                                  std::optional<Deadline> deadline, OnSignal on_signal,
                                  const sigset_t* mask)
{
    std::vector<pollfd> watched;
    watched.reserve(descriptors.size());
    for (const int descriptor : descriptors)
        watched.push_back({.fd = descriptor, .events = POLLIN});

    timespec timeout{};
    const auto time_left = [&](Deadline until) {
        timeout = to_timespec(std::max(until - SteadyClock::now(), SteadyClock::duration::zero()));
        return &timeout;
    };
    while (::ppoll(watched.data(), watched.size(), deadline ? time_left(*deadline) : nullptr,
                   mask) < 0) {
        if (errno != EINTR)
            throw Error("cannot wait for input: {}", describe_errno(errno));
        if (on_signal == OnSignal::stop)
            return std::nullopt;
    }
    for (const pollfd& each : watched) {
        if (each.revents != 0)
            return each.fd;
    }
    return std::nullopt;
}

} // namespace lcdfb
