#pragma once

#include "base/types.hpp"

namespace lcdfb::link {

/// The timing and signalling that a chip needs on its bus.
struct BusTiming {
    Duration execution{}; ///< From one byte to the next. Zero for a chip that is never busy.
    double slowness = 1;  ///< A factor for every wait, including the times given here.

    // Parallel buses.
    Duration address_setup{}; ///< From D/C and select to the strobe's first edge.
    Duration strobe_active{};
    Duration strobe_idle{};

    // Serial buses.
    bool select_active_high = false;
    bool lsb_first = false;
    std::uint32_t min_hz = 0;
    std::uint8_t no_operation = 0;
    /// If not zero, this many bytes may follow each other at up to `burst_hz` before one
    /// `execution` passes.
    std::size_t burst_bytes = 0;
    std::uint32_t burst_hz = 0;

    Duration stretched(Duration time) const { return std::chrono::ceil<Duration>(time * slowness); }
};

} // namespace lcdfb::link
