#include "base/names.hpp"
#include "config/readers.hpp"

#include <algorithm>

namespace lcdfb::config {
namespace {

using link::Framing;

/// Where the kernel's deprecated global numbers start.
constexpr int first_sysfs_number = 512;

struct Roles {
    Names required;
    Names optional;
};

Roles roles_of(const Panel& panel)
{
    const Framing framing = panel.wiring.framing;
    if (link::uses_i2c(framing))
        return {{}, {"reset"}};

    Roles roles{{}, {"reset"}};
    if (!link::is_parallel(framing) || panel.profile.chip->has_chip_select)
        roles.optional.emplace_back("cs");

    if (link::is_parallel(framing)) {
        roles.required = {"dc", "strobe", "data"};
        roles.optional.emplace_back(framing == Framing::parallel_8080 ? "rd" : "rw");
    } else if (panel.wiring.device.empty()) {
        roles.required = {"sclk", "mosi"};
    }
    if (framing == Framing::dc_line)
        roles.required.emplace_back("dc");
    return roles;
}

std::string_view role_of(std::string_view key)
{
    for (const auto& label : pin_labels) {
        if (label.name == key)
            return label.value;
    }
    return key;
}

const Value* find_role(const Value& pins, std::string_view role)
{
    for (const Value& pin : pins.table()) {
        if (role_of(pin.key) == role)
            return &pin;
    }
    return nullptr;
}

/// What the user most likely meant by a pin that the interface does not have.
std::string_view why_unused(std::string_view role, Framing framing)
{
    const bool serial_line = role == "sclk" || role == "mosi";
    if (link::uses_i2c(framing) && serial_line)
        return "for I2C on other pins, load the i2c-gpio overlay and give its bus as the device";
    if (framing == Framing::i2c_control && role == "cs")
        return "tie the module's CSB low";
    if (!link::is_parallel(framing) && serial_line)
        return "give either a device, or sclk and mosi";
    if (framing == Framing::sync_byte)
        return "in serial mode the module's RS is cs, its R/W is mosi and its E is sclk";
    if (framing == Framing::parallel_8080 && role == "rw")
        return "on an 8080 bus the module's WR is strobe, and its RD is rd";
    if (link::is_parallel(framing) && role == "rd")
        return "on a 6800 bus the module's E or RD is strobe, and its R/W or WR is rw";
    return "remove it";
}

void check_pin_key(const Value& pins, const Value& pin, const Panel& panel, const Names& allowed)
{
    const std::string_view role = role_of(pin.key);
    if (std::find(allowed.begin(), allowed.end(), role) == allowed.end())
        pin.fail("the {} takes only {} on {}; {}", panel.profile.chip->name, list_choices(allowed),
                 panel.interface, why_unused(role, panel.wiring.framing));
    if (const Value* const first = find_role(pins, role); first != &pin)
        pin.fail("'{}' and '{}' both mean {}; keep one of the two", first->key, pin.key, role);
}

std::vector<port::Pin> read_data_pins(const Value& value, const Panel& panel)
{
    const std::size_t count = panel.wiring.framing == Framing::parallel_6800_nibbles ? 4 : 8;
    if (value.array().size() != count)
        value.fail("{} needs {} data pins, not {}; list DB{} to DB7 in that order", panel.interface,
                   count, value.children.size(), 8 - count);

    std::vector<port::Pin> pins;
    for (const Value& element : value.children)
        pins.push_back(read_pin(element));
    return pins;
}

void require_roles(const Value& pins, const Panel& panel, const Names& required)
{
    for (const std::string& role : required) {
        if (find_role(pins, role))
            continue;
        if (role == "sclk" && !find_role(pins, "mosi"))
            pins.fail("{} needs a bus; add device = \"/dev/spidev0.0\", or the pins sclk and mosi",
                      panel.interface);
        pins.fail("{} needs the pin '{}'; add {} = {} to pins", panel.interface, role, role,
                  role == "data" ? "[LINE, LINE, ...]" : "LINE");
    }
}

/// 25, "25" or "GPIO25".
std::optional<std::int64_t> line_number(const Value& value)
{
    const std::string word = value.word();
    const std::size_t digits =
        word.starts_with("gpio") ? word.find_first_not_of(' ', 4) : word.npos;
    if (digits != word.npos && word.find_first_not_of("0123456789", digits) == word.npos)
        return Value{.text = word.substr(digits)}.to_integer();
    return value.to_integer();
}

} // namespace

Names pin_keys()
{
    Names keys = names_of(pin_roles);
    keys.emplace_back("data");
    for (const auto& label : pin_labels)
        keys.emplace_back(label.name);
    return keys;
}

port::Pin read_pin(const Value& value)
{
    const auto number = line_number(value);
    if (!number && value.kind == Value::Kind::string && !value.text.empty())
        return value.string();
    if (!number || *number < 0 || *number >= 2 * first_sysfs_number)
        value.fail("{} is not a GPIO line; give its number, such as 25, or its name",
                   value.describe());
    if (*number >= first_sysfs_number)
        value.fail(
            "{0} is a sysfs number; use the line's offset on its chip, as gpioinfo lists it: "
            "{1} if the chip's base is {2}, as on a Raspberry Pi up to the 4",
            *number, *number - first_sysfs_number, first_sysfs_number);
    return static_cast<unsigned>(*number);
}

link::Pins read_pins(const Value& table, const Panel& panel)
{
    const Value none{.path = table.path, .file = table.file, .line = table.line};
    const Value* const given = table.find("pins");
    const Value& entries = given ? *given : none;

    entries.allow_only(pin_keys());

    const Roles roles = roles_of(panel);
    Names allowed = roles.required;
    allowed.insert(allowed.end(), roles.optional.begin(), roles.optional.end());
    for (const Value& entry : entries.table())
        check_pin_key(entries, entry, panel, allowed);
    require_roles(entries, panel, roles.required);

    link::Pins pins;
    for (const auto& role : pin_roles) {
        if (const Value* const entry = find_role(entries, role.name))
            pins.*role.value = read_pin(*entry);
    }
    if (const Value* const data = entries.find("data"))
        pins.data = read_data_pins(*data, panel);
    return pins;
}

const Value& pin_source(const Value& table, std::string_view role)
{
    const Value* source = table.find(role == "backlight" ? "backlight" : "pins");
    if (source && role != "backlight")
        source = find_role(*source, role);
    return source ? *source : table;
}

} // namespace lcdfb::config
