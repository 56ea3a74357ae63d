#include "base/names.hpp"
#include "config/addresses.hpp"
#include "config/part_names.hpp"
#include "config/readers.hpp"

#include <algorithm>

namespace lcdfb::config {
namespace {

using link::Framing;

const controller::ChipInterface& read_interface(const Value& table, const controller::Chip& chip)
{
    const Names names = names_of(chip.interfaces);
    const Value& value = table.require("interface", "choose " + list_choices(names));
    if (const controller::ChipInterface* const interface = chip.find_interface(value.word()))
        return *interface;
    value.fail("the {} has no interface {}; {}", chip.name, value.describe(),
               suggest_interface(value.text, names));
}

void refuse_key(const Value& table, std::string_view key, std::string_view reason)
{
    if (const Value* const value = table.find(key))
        value->fail("{}; remove the key", reason);
}

std::string read_device(const Value& value, Framing framing)
{
    const bool i2c = link::uses_i2c(framing);
    const std::string& path = value.string();
    if (!path.starts_with('/') || path.starts_with(i2c ? "/dev/spidev" : "/dev/i2c-"))
        value.fail("{} is not the path of an {} device; give one such as \"{}\"", value.describe(),
                   i2c ? "I2C" : "SPI", i2c ? "/dev/i2c-1" : "/dev/spidev0.0");
    return path;
}

std::uint32_t read_speed(const Value& value, const controller::Chip& chip,
                         const controller::ChipInterface& interface)
{
    const std::uint32_t lowest = std::max<std::uint32_t>(interface.min_hz, 1);
    const auto hz = value.to_integer();
    if (!hz)
        value.fail("expected a whole number of hertz from {} to {}, not {}", lowest,
                   interface.max_hz, value.describe());
    if (*hz < lowest || *hz > interface.max_hz)
        value.fail("{} Hz is {} the {}'s rating on {}; choose {} to {}", *hz,
                   *hz < lowest ? "below" : "above", chip.name, interface.name, lowest,
                   interface.max_hz);
    return static_cast<std::uint32_t>(*hz);
}

void refuse_unused_keys(const Value& table, Framing framing)
{
    if (link::is_parallel(framing)) {
        refuse_key(table, "device", "a parallel bus uses GPIO pins and no device");
        refuse_key(table, "speed_hz", "a parallel bus has no clock (timing slows it down)");
    }
    if (!link::uses_i2c(framing))
        refuse_key(table, "address", "only I2C has addresses");
    if (!link::uses_expander(framing))
        refuse_key(table, "backpack", "only a port expander is a backpack");
}

} // namespace

void read_wiring(const Value& table, PanelConfig& panel)
{
    const controller::ChipInterface& interface = read_interface(table, *panel.profile.chip);
    panel.interface = interface.name;
    link::Wiring& wiring = panel.wiring;
    wiring.framing = interface.framing;
    wiring.speed_hz = interface.default_hz;
    refuse_unused_keys(table, wiring.framing);

    if (const Value* const device = table.find("device"))
        wiring.device = read_device(*device, wiring.framing);
    if (const Value* const speed = table.find("speed_hz"))
        wiring.speed_hz = read_speed(*speed, *panel.profile.chip, interface);
    if (const Value* const chip = table.find("gpiochip"))
        wiring.gpiochip = chip->kind == Value::Kind::number ? std::to_string(chip->integer(0, 9999))
                                                            : chip->string();
    if (link::uses_expander(wiring.framing))
        wiring.backpack = read_backpack(table, panel);
    wiring.pins = read_pins(table, panel);

    if (link::uses_i2c(wiring.framing)) {
        table.require("device", "add the I2C bus, such as device = \"/dev/i2c-1\"");
        wiring.address = read_address(
            table.require("address", "choose " + describe_addresses(interface)), interface);
        wiring.other_addresses =
            fmt::format("the {} can be at {}", i2c_device_name(*panel.profile.chip, interface),
                        describe_addresses(interface));
        if (panel.profile.chip->emits_light() && wiring.framing == Framing::i2c_control)
            wiring.other_addresses += "; a few OLED boards never acknowledge, and need SPI";
    }
}

} // namespace lcdfb::config
