#pragma once

#include "port/board.hpp"

#include <optional>

namespace lcdfb::port {

/// Opens an i2c-dev node and locks the address against other daemons.
std::unique_ptr<I2c> open_i2c_dev(const I2cSettings& settings, const std::string& sys);

/// The bus's clock in the device tree. No ioctl reads or sets it.
std::optional<std::uint32_t> i2c_clock(const std::string& device, const std::string& sys = "/sys");

enum class Presence {
    answers,
    silent,
    unknown, ///< The adapter cannot send an address alone, and some chips answer no read.
};

/// Whether a chip acknowledges the address. No data byte is written and nothing is locked, so it
/// is safe beside a running daemon. Throws if the bus cannot be used or a driver owns the address.
Presence probe_i2c(const std::string& device, std::uint8_t address);

/// What to try when nothing answers, with the addresses that such modules also come with.
std::string silent_address_fix(const std::string& device, std::uint8_t address);

} // namespace lcdfb::port
