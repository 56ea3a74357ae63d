#pragma once

#include "event/loop.hpp"

namespace lcdfb::event {

/// Calls back when the time of day reaches a full minute, and at once when the clock is set.
class MinuteClock {
public:
    MinuteClock(Loop& loop, Callback callback);

private:
    void arm() const;

    UniqueFd timer_;
    IoWatch watch_;
};

/// Since midnight, in the time zone as it is now.
std::chrono::minutes local_time_of_day();

} // namespace lcdfb::event
