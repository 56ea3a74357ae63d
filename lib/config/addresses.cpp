#include "config/addresses.hpp"

#include "base/names.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace lcdfb::config {
namespace {

template <typename Predicate>
std::vector<std::uint8_t> addresses_where(Predicate holds)
{
    constexpr std::uint8_t address_count = 0x80;
    std::vector<std::uint8_t> addresses;
    for (std::uint8_t address = 1; address < address_count; ++address) {
        if (holds(address))
            addresses.push_back(address);
    }
    return addresses;
}

} // namespace

std::vector<std::uint8_t> addresses_of(const controller::ChipInterface& interface)
{
    return addresses_where([&](std::uint8_t address) { return interface.answers_at(address); });
}

std::vector<std::uint8_t> all_addresses()
{
    return addresses_where([](std::uint8_t address) { return !i2c_devices_at(address).empty(); });
}

std::string describe_addresses(const controller::ChipInterface& interface)
{
    std::vector<std::string> runs;
    for (const int address : addresses_of(interface)) {
        if (!interface.answers_at(address - 1))
            runs.push_back(fmt::format("{:#04x}", address));
        else if (!interface.answers_at(address + 1))
            runs.back() += fmt::format(" to {:#04x}", address);
    }
    return list_choices(runs);
}

std::uint8_t read_address(const Value& value, const controller::ChipInterface& interface)
{
    const std::string choices = "choose " + describe_addresses(interface);
    const auto address = value.to_integer();
    if (address && interface.answers_at(*address))
        return static_cast<std::uint8_t>(*address);

    // i2cdetect prints hexadecimal without its prefix.
    const auto as_hex = Value{.text = "0x" + value.text}.to_integer();
    if (as_hex && interface.answers_at(*as_hex))
        value.fail("{} is not an address of this chip; write 0x{:02x} if it is hexadecimal",
                   value.describe(), *as_hex);
    if (!address)
        value.fail("{} is not an address; {}", value.describe(), choices);
    if (interface.answers_at(*address / 2))
        value.fail("0x{:02x} is an 8-bit address, with the read/write bit; use 0x{:02x}", *address,
                   *address / 2);
    value.fail("this chip cannot answer at {:#04x}; {}", *address, choices);
}

std::string_view i2c_device_name(const controller::Chip& chip,
                                 const controller::ChipInterface& interface)
{
    return interface.framing == link::Framing::i2c_control ? chip.name : interface.name;
}

std::vector<std::string> i2c_devices_at(std::uint8_t address)
{
    std::vector<std::string> names;
    for (const controller::Chip& chip : controller::chips()) {
        for (const controller::ChipInterface& interface : chip.interfaces) {
            const std::string name(i2c_device_name(chip, interface));
            if (interface.answers_at(address) && std::ranges::count(names, name) == 0)
                names.push_back(name);
        }
    }
    return names;
}

} // namespace lcdfb::config
