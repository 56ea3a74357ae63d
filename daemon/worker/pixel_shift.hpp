#pragma once

#include "display/frame.hpp"
#include "worker/repair_schedule.hpp"

namespace lcdfb::worker {

/// Moves the picture by one dot at intervals, so that an OLED's dots wear more evenly.
class PixelShift {
public:
    /// With a `period` of zero the picture stays where it is.
    PixelShift(Duration period, std::uint8_t paper) : period_(period), paper_(paper) {}

    Time due() const { return due_; }
    /// Takes a step if one is due, and returns whether it did. It also ends a pause.
    bool advance(Time now);
    void pause() { due_ = Time::max(); }

    /// Returns `frame` moved to the present offset, with paper at the uncovered edges. The result
    /// is valid until the next call.
    const display::Frame& apply(const display::Frame& frame);

private:
    Duration period_;
    std::uint8_t paper_;
    Time due_ = Time::max();
    std::size_t step_ = 0;
    display::Frame moved_;
};

} // namespace lcdfb::worker
