#include "base/names.hpp"
#include "config/readers.hpp"

#include <algorithm>

namespace lcdfb::config {
namespace {

using link::Framing;

const controller::ChipInterface& read_interface(const Value& table, const controller::Chip& chip)
{
    Names names;
    for (const controller::ChipInterface& interface : chip.interfaces)
        names.emplace_back(interface.name);

    const Value& value = table.require("interface", "choose " + list_choices(names));
    if (std::find(names.begin(), names.end(), value.word()) == names.end())
        value.fail("the {} has no interface {}; {}", chip.name, value.describe(),
                   suggest(value.text, names));
    return chip.interfaces[value.index_in(names)];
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

bool answers_at(Framing framing, std::int64_t address)
{
    if (framing == Framing::pcf8574)
        return (address >= 0x20 && address <= 0x27) || (address >= 0x38 && address <= 0x3f);
    return address >= 0x3c && address <= 0x3f;
}

std::uint8_t read_address(const Value& table, Framing framing)
{
    const std::string choices = framing == Framing::pcf8574
                                    ? "choose 0x20 to 0x27 (PCF8574) or 0x38 to 0x3f (PCF8574A)"
                                    : "choose 0x3c to 0x3f";
    const Value& value = table.require("address", choices);
    const auto address = value.to_integer();
    if (address && answers_at(framing, *address))
        return static_cast<std::uint8_t>(*address);

    // i2cdetect prints hexadecimal without its prefix.
    const auto as_hex = Value{.text = "0x" + value.text}.to_integer();
    if (as_hex && answers_at(framing, *as_hex))
        value.fail("{} is not an address of this chip; write 0x{:02x} if it is hexadecimal",
                   value.describe(), *as_hex);
    if (!address)
        value.fail("{} is not an address; {}", value.describe(), choices);
    if (answers_at(framing, *address / 2))
        value.fail("0x{:02x} is an 8-bit address, with the read/write bit; use 0x{:02x}", *address,
                   *address / 2);
    value.fail("this chip cannot answer at {:#04x}; {}", *address, choices);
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

int read_backpack_data(const Value& value)
{
    const std::vector<Value>& outputs = value.array();
    const int first = outputs.empty() ? 0 : outputs.front().integer(0, 7);
    bool in_a_row = outputs.size() == 4;
    for (std::size_t i = 0; i < outputs.size(); ++i)
        in_a_row = in_a_row && outputs[i].integer(0, 7) == first + static_cast<int>(i);
    if (!in_a_row)
        value.fail("DB4 to DB7 need four outputs in a row, such as [4, 5, 6, 7]");
    return first;
}

link::Backpack read_backpack(const Value& value)
{
    if (value.kind != Value::Kind::table)
        return value.choose(backpacks);

    value.allow_only(backpack_keys);
    link::Backpack backpack;
    backpack.first_data =
        read_backpack_data(value.require("data", "list the outputs of DB4 to DB7"));
    unsigned taken = 0xfU << backpack.first_data;
    const auto read_output = [&](std::string_view key) {
        const Value& entry = value.require(key, "give its output, 0 to 7");
        const int output = entry.integer(0, 7);
        if (taken & 1U << output)
            entry.fail("P{} is used twice; give each signal an output of its own", output);
        taken |= 1U << output;
        return output;
    };
    backpack.rs = read_output("rs");
    backpack.rw = read_output("rw");
    backpack.enable = read_output("e");
    backpack.backlight = read_output("backlight");
    if (const Value* const active_low = value.find("active_low"))
        backpack.backlight_active_low = active_low->boolean();
    return backpack;
}

void refuse_unused_keys(const Value& table, Framing framing)
{
    if (link::is_parallel(framing)) {
        refuse_key(table, "device", "a parallel bus uses GPIO pins and no device");
        refuse_key(table, "speed_hz", "a parallel bus has no clock (timing slows it down)");
    }
    if (!link::uses_i2c(framing))
        refuse_key(table, "address", "only I2C has addresses");
    if (framing != Framing::pcf8574)
        refuse_key(table, "backpack", "only the pcf8574 interface has a backpack");
}

} // namespace

void read_wiring(const Value& table, Panel& panel)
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
    if (const Value* const backpack = table.find("backpack"))
        wiring.backpack = read_backpack(*backpack);
    wiring.pins = read_pins(table, panel);

    if (link::uses_i2c(wiring.framing)) {
        table.require("device", "add the I2C bus, such as device = \"/dev/i2c-1\"");
        wiring.address = read_address(table, wiring.framing);
    }
}

} // namespace lcdfb::config
