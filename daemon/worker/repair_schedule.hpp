#pragma once

#include "base/types.hpp"

#include <algorithm>

namespace lcdfb::worker {

using Time = std::chrono::steady_clock::time_point;

/// Decides when to take each step of a repair pass, which sends all settings and RAM to the chip
/// again. Frames go first, but only for a limited time. A pass ends within half an interval however
/// busy the panel is, so any corruption is repaired within two intervals.
class RepairSchedule {
public:
    /// A zero interval means never.
    explicit RepairSchedule(Duration interval) : interval_(interval) {}

    /// Call this when everything has just been sent. `steps` is the number of steps in a pass, and
    /// 0 suspends repairs.
    void restart(Time now, int steps)
    {
        start_ = now + interval_;
        steps_ = interval_ > Duration{} ? steps : 0;
        step_ = 0;
    }

    int step() const { return step_; }
    /// Returns the time from which the next step may use an idle bus.
    Time due() const { return steps_ > 0 ? start_ : Time::max(); }
    /// Returns the time from which the next step goes ahead of frames.
    Time overdue() const
    {
        return steps_ > 0 ? start_ + interval_ / 2 / steps_ * (step_ + 1) : Time::max();
    }

    /// Records that a step was taken. Returns true if it was the last step of the pass.
    bool advance(Time now)
    {
        if (++step_ < steps_)
            return false;
        step_ = 0;
        start_ = std::max(start_ + interval_, now);
        return true;
    }

private:
    Duration interval_;
    Time start_;
    int steps_ = 0;
    int step_ = 0;
};

} // namespace lcdfb::worker
