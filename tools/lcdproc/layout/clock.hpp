#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>

namespace lcdfb::lcdproc {

/// The protocol's unit of time, an eighth of a second by default.
using Tick = std::int64_t;

/// Holds the time of the frame that is being drawn. Everything that moves tells the clock when it
/// will move next. The server then sleeps until the earliest of those times.
class Clock {
public:
    explicit Clock(Tick now) : now_(now) {}

    Tick now() const { return now_; }
    /// Empty if nothing in the frame moves.
    std::optional<Tick> next_change() const { return next_change_; }

    void wake_at(Tick tick) { next_change_ = std::min(tick, next_change_.value_or(tick)); }

    /// Returns `motion(step)` for the current step, and records when that value will next change.
    /// Each step lasts `ticks_per_step` ticks.
    template <typename Motion>
    auto follow(Tick ticks_per_step, const Motion& motion)
    {
        const Tick step = now_ / ticks_per_step;
        const auto present = motion(step);
        Tick next = step + 1;
        while (next < step + longest_look_ahead && motion(next) == present)
            ++next;
        wake_at(next * ticks_per_step);
        return present;
    }

private:
    static constexpr Tick longest_look_ahead = 128;

    Tick now_;
    std::optional<Tick> next_change_;
};

} // namespace lcdfb::lcdproc
