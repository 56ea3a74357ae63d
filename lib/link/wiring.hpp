#pragma once

#include "port/board.hpp"

#include <optional>
#include <string>
#include <vector>

namespace lcdfb::link {

/// How commands and data travel. One `interface` name means different ones on different chips.
enum class Framing {
    dc_line,         ///< SPI with a data/command line.
    length_prefixed, ///< SPI where a command announces a block of data.
    nine_bit,        ///< SPI with the data/command bit in front of each byte.
    sync_byte,       ///< SPI with a start byte, then each byte as two nibbles.
    i2c_control,     ///< I2C with control bytes.
    parallel_8080,
    parallel_6800,
    parallel_6800_nibbles,
    pcf8574, ///< 6800 nibbles through an I2C port expander.
};

constexpr bool uses_i2c(Framing framing)
{
    return framing == Framing::i2c_control || framing == Framing::pcf8574;
}

constexpr bool is_parallel(Framing framing)
{
    return framing == Framing::parallel_8080 || framing == Framing::parallel_6800 ||
           framing == Framing::parallel_6800_nibbles;
}

struct Pins {
    std::optional<port::Pin> dc, reset, cs, strobe, rw, rd, sclk, mosi;
    std::vector<port::Pin> data; ///< DB0 to DB7, or DB4 to DB7.

    bool operator==(const Pins&) const = default;
};

/// Which of a PCF8574's outputs, P0 to P7, carries what.
struct Backpack {
    int rs = 0;
    int rw = 1;
    int enable = 2;
    int backlight = 3;
    int first_data = 4; ///< DB4; DB5 to DB7 follow.
    bool backlight_active_low = false;

    bool operator==(const Backpack&) const = default;
};

struct Wiring {
    Framing framing = Framing::dc_line;
    std::string device;         ///< Empty for parallel and for bit-banged serial.
    std::uint8_t address = 0;   ///< I2C, seven bits.
    std::uint32_t speed_hz = 0; ///< SPI: the most. I2C: assumed if the adapter does not tell.
    std::string gpiochip;
    Pins pins;
    Backpack backpack;

    bool operator==(const Wiring&) const = default;
};

} // namespace lcdfb::link
