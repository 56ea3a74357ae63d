#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace lcdfb::worker {

/// A number that grows with each change to a panel. The protocol calls it `frame`.
using FrameNumber = std::uint64_t;

enum class State { starting, running, failed };

constexpr std::string_view name_of(State state)
{
    switch (state) {
    case State::starting:
        return "starting";
    case State::running:
        return "running";
    case State::failed:
        break;
    }
    return "failed";
}

/// Counts a panel's frames, bus traffic, errors and repairs, for the method GetStats.
struct Stats {
    std::uint64_t frames = 0;
    std::uint64_t drops = 0;
    std::uint64_t scrolls = 0;
    std::uint64_t wire_bytes = 0;
    std::uint64_t kernel_calls = 0;
    std::uint64_t errors = 0;
    std::uint64_t repairs = 0;

    Stats& operator+=(const Stats& more)
    {
        frames += more.frames;
        drops += more.drops;
        scrolls += more.scrolls;
        wire_bytes += more.wire_bytes;
        kernel_calls += more.kernel_calls;
        errors += more.errors;
        repairs += more.repairs;
        return *this;
    }
};

/// A worker's report on its panel.
struct Status {
    State state = State::starting;
    std::string error;      ///< The last failure; it stays after recovery.
    FrameNumber shown = 0;  ///< Every change up to this one is on the glass.
    FrameNumber failed = 0; ///< Changes up to this one that are not shown have failed.
    /// The latest changes of the backlight that failed, though the picture was shown.
    std::vector<FrameNumber> failed_backlights;
    bool idle = false; ///< `idle_off` has darkened the panel.
    Stats stats;
    std::optional<std::uint64_t> violations; ///< Only when simulated.
};

} // namespace lcdfb::worker
