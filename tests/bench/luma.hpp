#pragma once

#include "rig/animations.hpp"
#include "sim/board.hpp"
#include "support/daemon.hpp"

namespace lcdfb::bench {

/// Microseconds of CPU a frame, for the same program on luma's driver and on lcdfb.luma.
struct Race {
    double driver = 0;
    double program = 0;
    double daemon = 0;
};

/// Debian's luma driver for the panel of one of our wirings.
struct Luma {
    std::string_view wiring;
    std::string_view package;
    std::string_view device;

    /// What the frames after the first ask of the kernel.
    sim::Traffic traffic(const test::Animation& frames) const;
    /// Microseconds in display() for a frame, in the best pass, on an interface that does nothing.
    double time(const test::Animation& frames, int repeats) const;
    Race race(const test::Animation& frames, int repeats, test::Daemon& daemon,
              int pause_ms = 0) const;
};

/// Null if luma has no driver for it.
const Luma* find_luma(std::string_view wiring);

} // namespace lcdfb::bench
