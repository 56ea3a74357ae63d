#pragma once

#include "port/board.hpp"
#include "sim/wires/decoder.hpp"

namespace lcdfb::sim {

/// One event or declaration in a trace. Its string views are valid until the next line is read.
struct Record {
    enum class Type { module, panel, gpio, spi, i2c };

    Type type = Type::gpio;
    std::string_view name; ///< Of the module or panel.
    std::string_view spec;

    Duration time{};
    std::vector<port::Output> outputs;
    Clocking clocking;
    std::vector<std::uint8_t> bytes;
    Duration delay{};
    bool releases = false;  ///< The chip select is released after this transfer.
    bool ends_call = false; ///< The next event is another call to the kernel.
};

/// The latest time that a trace may hold: 73 years, which leaves room to add to it.
constexpr Duration latest_time{std::int64_t{1} << 61};

/// Calls `handle` for each record. An Error, also from `handle`, gets the line's number in front.
void read_trace(std::string_view trace, const std::function<void(const Record&)>& handle);

} // namespace lcdfb::sim
