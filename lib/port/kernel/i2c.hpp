#pragma once

#include "port/board.hpp"

#include <optional>

namespace lcdfb::port {

/// Opens an i2c-dev node and locks the address against other daemons.
std::unique_ptr<I2c> open_i2c_dev(const I2cSettings& settings, const std::string& sys);

/// Names the bus that sets a node's clock rate, such as "i2c-1". For a node behind a multiplexer,
/// that is the bus that feeds the multiplexer.
std::string i2c_root_bus(const std::string& device, const std::string& sys = "/sys");

/// Reads the bus's clock rate from the device tree, since no ioctl reads or sets it.
std::optional<std::uint32_t> i2c_clock(const std::string& device, const std::string& sys = "/sys");

enum class Presence {
    answers,
    silent,
    unknown, ///< The adapter cannot send an address alone, and some chips answer no read.
};

/// Whether a chip acknowledges the address. No data byte is written and nothing is locked, so it
/// is safe beside a running daemon. Throws if the bus cannot be used or a driver owns the address.
Presence probe_i2c(const std::string& device, std::uint8_t address);

/// Returns advice for the user when nothing answers at the address.
std::string silent_address_fix(const I2cSettings& settings);

} // namespace lcdfb::port
