#pragma once

#include "config/value.hpp"
#include "controller/chips.hpp"

#include <cstdint>
#include <string>
#include <vector>

/// These functions look up I2C addresses in the table of chips.
namespace lcdfb::config {

/// The addresses that the interface can have, in ascending order. Empty unless it is on I2C.
std::vector<std::uint8_t> addresses_of(const controller::ChipInterface& interface);

/// The addresses of every chip and interface, in ascending order.
std::vector<std::uint8_t> all_addresses();

/// The interface's addresses as text, such as "0x20 to 0x27 or 0x38 to 0x3f".
std::string describe_addresses(const controller::ChipInterface& interface);

/// Throws unless `value` is an address that the interface can have.
std::uint8_t read_address(const Value& value, const controller::ChipInterface& interface);

/// The name of the chip that answers on the bus: the controller, or a port expander in front of it.
std::string_view i2c_device_name(const controller::Chip& chip,
                                 const controller::ChipInterface& interface);

/// Every i2c_device_name() that can be at the address.
std::vector<std::string> i2c_devices_at(std::uint8_t address);

} // namespace lcdfb::config
