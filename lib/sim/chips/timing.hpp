#pragma once

#include "base/types.hpp"

namespace lcdfb::sim {

using namespace std::chrono_literals;

/// The shortest times that a chip allows on the parallel bus. "Address" means the data/command and
/// read/write lines.
struct ParallelTiming {
    Duration cycle{};
    Duration pulse{};
    Duration rest{};          ///< From the end of a pulse to the start of the next.
    Duration address_setup{}; ///< Before the pulse starts.
    Duration address_hold{};
    Duration data_setup{}; ///< Before the pulse ends.
    Duration data_hold{};
    Duration select_setup{}; ///< Before the pulse starts.
};

/// The shortest times that a chip allows around the rising edge of the serial clock.
struct SerialTiming {
    Duration period{};
    Duration half_period{};
    Duration data_setup{};
    Duration data_hold{};
    Duration address_setup{};
    Duration select_setup{};
    Duration select_hold{};
    Duration longest_period = Duration::max(); ///< Within a byte.
};

struct ResetTiming {
    Duration pulse{};
    Duration recovery{};    ///< From the end of the pulse to the first write.
    Duration power_on{};    ///< From power-on to the first write.
    bool essential = false; ///< The chip has no power-on reset of its own.
};

/// A datasheet's rules for the glass's supply, where the host switches that supply.
struct SupplyTiming {
    bool follows_reset = false; ///< It may not come on until a reset is over.
    Duration discharge{};       ///< From the display going off to the cut.
};

struct Timing {
    ParallelTiming parallel;
    SerialTiming serial;
    ResetTiming reset;
    SupplyTiming supply{};
};

/// The ST7565R's parallel timing. The figures that are known for the ST7528 are the same. Its other
/// figures and the ST7529's are not published, so both chips use this timing too.
constexpr ParallelTiming sitronix_bus{
    .cycle = 240ns, .pulse = 80ns, .rest = 80ns, .data_setup = 40ns};

/// Returns the timing for a chip of which only the clock period is known. Every other time is half
/// a period.
constexpr SerialTiming serial_with_period(Duration period)
{
    const Duration half = period / 2;
    return {.period = period,
            .half_period = half,
            .data_setup = half,
            .data_hold = half,
            .address_setup = half,
            .select_setup = half,
            .select_hold = half};
}

/// The ST7565R and the ST7528 take a serial clock of up to 20 MHz.
constexpr SerialTiming sitronix_serial = serial_with_period(50ns);

/// The parallel timing of the KS0073 and the HD44780. These are the slower figures, which hold down
/// to 2.7 V.
constexpr ParallelTiming character_bus{.cycle = 1000ns,
                                       .pulse = 450ns,
                                       .address_setup = 60ns,
                                       .address_hold = 20ns,
                                       .data_setup = 195ns,
                                       .data_hold = 10ns};

} // namespace lcdfb::sim
