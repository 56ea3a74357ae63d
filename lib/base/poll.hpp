#pragma once

#include <chrono>
#include <csignal>
#include <ctime>
#include <optional>
#include <vector>

namespace lcdfb {

using SteadyClock = std::chrono::steady_clock;
using Deadline = SteadyClock::time_point;

/// Returns the earlier of two deadlines. An empty deadline means "never".
inline std::optional<Deadline> earlier(std::optional<Deadline> one, std::optional<Deadline> other)
{
    return one && (!other || *one < *other) ? one : other;
}

inline bool has_come(std::optional<Deadline> deadline)
{
    return deadline && SteadyClock::now() >= *deadline;
}

timespec to_timespec(std::chrono::nanoseconds time);

/// What a wait does once a signal's handler has run.
enum class OnSignal { go_on, stop };

/// Sleeps until a descriptor is readable or the deadline comes, and returns the first readable
/// descriptor. If `mask` is given, it is the set of blocked signals during the sleep.
std::optional<int> wait_for_input(const std::vector<int>& descriptors,
                                  std::optional<Deadline> deadline = std::nullopt,
                                  OnSignal on_signal = OnSignal::go_on,
                                  const sigset_t* mask = nullptr);

} // namespace lcdfb
