#pragma once

#include "config/value.hpp"
#include "controller/chips.hpp"

#include <cstdint>
#include <string>
#include <vector>

/// What the table of chips says about I2C addresses.
namespace lcdfb::config {

/// In ascending order. Empty unless the interface is on I2C.
std::vector<std::uint8_t> addresses_of(const controller::ChipInterface& interface);

/// Those of every chip and interface, in ascending order.
std::vector<std::uint8_t> all_addresses();

/// "0x20 to 0x27 or 0x38 to 0x3f".
std::string describe_addresses(const controller::ChipInterface& interface);

/// Fails unless the interface can answer there.
std::uint8_t read_address(const Value& value, const controller::ChipInterface& interface);

/// What is on the bus: the controller itself, or the port expander in front of it.
std::string_view i2c_device_name(const controller::Chip& chip,
                                 const controller::ChipInterface& interface);

/// Every i2c_device_name() that can be at the address.
std::vector<std::string> i2c_devices_at(std::uint8_t address);

} // namespace lcdfb::config
