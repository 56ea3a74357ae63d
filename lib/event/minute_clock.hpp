#pragma once

#include "event/loop.hpp"

namespace lcdfb::event {

/// Runs a callback at each full minute of the time of day, and also whenever the system clock is
/// set.
class MinuteClock {
public:
    MinuteClock(Loop& loop, Callback callback);

private:
    void arm() const;

    UniqueFd timer_;
    IoWatch watch_;
};

/// Returns the minutes since midnight, in the system's current time zone.
std::chrono::minutes local_time_of_day();

} // namespace lcdfb::event
