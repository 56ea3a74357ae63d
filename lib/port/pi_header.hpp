#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

/// The 40-pin header of a Raspberry Pi.
namespace lcdfb::port::pi_header {

constexpr unsigned last_position = 40;
/// The number of GPIO lines that reach the header. The chip's higher lines stay on the board.
constexpr unsigned gpio_count = 28;

constexpr std::string_view supply_3v3 = "3.3 V";
constexpr std::string_view supply_5v = "5 V";
constexpr std::string_view ground = "GND";

/// Positions count from 1.
std::optional<unsigned> gpio_at(unsigned position);
std::optional<unsigned> position_of(unsigned gpio);

/// Returns `supply_3v3`, `supply_5v` or `ground`, or an empty string for any other position.
std::string_view supply_at(unsigned position);
/// Returns the first position that carries `supply`.
unsigned position_of_supply(std::string_view supply);

struct BusLine {
    std::string_view signal; ///< MOSI, SCLK, CE0, SDA and so on.
    unsigned gpio = 0;
};

/// The lines that a panel on a node such as "spidev0.0" or "i2c-1" is wired to. Empty for a bus
/// whose lines depend on the model or on an overlay's parameters.
std::vector<BusLine> bus_lines(std::string_view node);

/// Throws Reserved if `gpio` is a clock or data line among the `lines` of that `bus`.
void refuse_bus_line(unsigned gpio, std::span<const BusLine> lines, std::string_view bus,
                     std::string_view other_fix = {});

} // namespace lcdfb::port::pi_header
