#pragma once

#include "link/bus_timing.hpp"
#include "link/wiring.hpp"
#include "port/line_map.hpp"

namespace lcdfb::link {

using port::LineMask;

/// Drives a panel's GPIO lines, with one request for each GPIO chip. Each public mask names a
/// signal's lines, and is zero if that signal is not wired.
class Wires {
public:
    Wires(port::Board& board, const Wiring& wiring, const BusTiming& timing);

    /// The data lines are the lowest bits, so a byte needs no shift to become their levels.
    LineMask data = 0;
    LineMask dc = 0;
    LineMask reset = 0;
    LineMask select = 0;
    LineMask strobe = 0;
    LineMask clock = 0;
    LineMask serial_data = 0;
    LineMask power = 0;
    /// On a module with two chips, these are the lines within `select` or `strobe` that belong to
    /// each chip.
    LineMask first_chip = 0;
    LineMask second_chip = 0;

    /// idle() gives the levels at which nothing is selected, strobed or reset. active() gives the
    /// opposite levels.
    LineMask idle() const { return idle_; }
    LineMask active() const { return ~idle_; }

    /// Whether set() would do anything.
    bool would_change(LineMask mask, LineMask levels) const
    {
        return (mask & (~known_ | (levels ^ levels_))) != 0;
    }

    /// Sets the lines in `mask`. It makes one kernel call for each GPIO chip, unless that chip's
    /// lines are known to be at those levels already.
    void set(LineMask mask, LineMask levels);
    /// Forgets the levels of these lines, because another panel may have driven them.
    void forget(LineMask mask) { known_ &= ~mask; }

    std::uint64_t calls() const { return calls_; }

private:
    struct ChipLines {
        std::string chip;
        std::vector<port::Output> outputs;
        port::LineMap map;
        std::unique_ptr<port::Lines> lines;
    };

    /// Returns the line's mask.
    LineMask add(const port::LineAddress& line, bool idles_high, bool shared);

    std::vector<ChipLines> requests_;
    std::size_t line_count_ = 0;
    LineMask idle_ = 0;
    LineMask levels_ = 0;
    LineMask known_ = 0;
    std::uint64_t calls_ = 0;
};

} // namespace lcdfb::link
