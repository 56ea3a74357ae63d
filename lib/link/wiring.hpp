#pragma once

#include "port/board.hpp"

#include <array>
#include <bit>
#include <optional>
#include <string>
#include <vector>

namespace lcdfb::link {

/// How commands and data travel on the wires. The same value of the `interface` key can mean
/// different framings on different chips.
enum class Framing {
    dc_line,         ///< SPI with a data/command line.
    length_prefixed, ///< SPI where a command announces a block of data.
    nine_bit,        ///< SPI with the data/command bit in front of each byte.
    sync_byte,       ///< SPI with a start byte, then each byte as two nibbles.
    i2c_control,     ///< I2C with control bytes.
    parallel_8080,
    parallel_6800,
    parallel_6800_nibbles,
    pcf8574, ///< These three carry 6800 nibbles through an I2C port expander.
    mcp23008,
    mcp23017,
};

constexpr bool uses_expander(Framing framing)
{
    return framing == Framing::pcf8574 || framing == Framing::mcp23008 ||
           framing == Framing::mcp23017;
}

constexpr bool carries_nibbles(Framing framing)
{
    return framing == Framing::parallel_6800_nibbles || uses_expander(framing);
}

constexpr bool uses_i2c(Framing framing)
{
    return framing == Framing::i2c_control || uses_expander(framing);
}

constexpr bool is_parallel(Framing framing)
{
    return framing == Framing::parallel_8080 || framing == Framing::parallel_6800 ||
           framing == Framing::parallel_6800_nibbles;
}

struct Pins {
    std::optional<port::Pin> dc, reset, cs, strobe, rw, rd, sclk, mosi, power;
    std::vector<port::Pin> data; ///< DB0 to DB7, or DB4 to DB7.
    /// A module with two chips has one of these two.
    std::optional<port::Pin> second_cs, second_strobe;

    bool operator==(const Pins&) const = default;
};

/// Says which output of a port expander carries each signal. The outputs of a second port are
/// numbered 8 to 15.
struct Backpack {
    int rs = 0;
    std::optional<int> rw = 1; ///< Empty if R/W is tied low.
    int enable = 2;
    std::optional<int> second_enable;    ///< On a module with two chips.
    std::array<int, 4> data{4, 5, 6, 7}; ///< DB4 to DB7.
    unsigned backlights = 1U << 3;       ///< A bit for the output of each LED.
    bool backlight_active_low = false;

    static constexpr unsigned mask_of(std::optional<int> output)
    {
        return output ? 1U << *output : 0;
    }

    /// A bit for each output that changes as bytes are written.
    constexpr unsigned bus_outputs() const
    {
        unsigned outputs = mask_of(rs) | mask_of(enable) | mask_of(second_enable);
        for (const int output : data)
            outputs |= mask_of(output);
        return outputs;
    }

    std::vector<int> backlight_outputs() const
    {
        std::vector<int> outputs;
        for (unsigned rest = backlights; rest != 0; rest &= rest - 1)
            outputs.push_back(std::countr_zero(rest));
        return outputs;
    }

    bool operator==(const Backpack&) const = default;
};

/// How a panel is connected to the board: its framing, its bus and its GPIO lines.
struct Wiring {
    Framing framing = Framing::dc_line;
    std::string device;       ///< Empty for parallel and for bit-banged serial.
    std::uint8_t address = 0; ///< I2C, seven bits.
    /// On SPI, this is the highest clock rate. On I2C, it is the rate to assume if the adapter does
    /// not report one.
    std::uint32_t speed_hz = 0;
    std::string gpiochip;
    Pins pins;
    Backpack backpack;
    std::string other_addresses; ///< Advice to show if nothing answers at the I2C address.

    port::I2cSettings i2c_settings() const { return {device, address, speed_hz, other_addresses}; }

    bool operator==(const Wiring&) const = default;
};

} // namespace lcdfb::link
