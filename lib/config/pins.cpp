#include "base/names.hpp"
#include "config/readers.hpp"
#include "port/line_names.hpp"
#include "port/pi_header.hpp"

#include <algorithm>

namespace lcdfb::config {
namespace {

using link::Framing;

/// Where the kernel's deprecated global numbers start.
constexpr int first_sysfs_number = 512;
constexpr unsigned data_bits = 8;

struct Roles {
    Names required;
    Names optional;
};

bool has_two_chips(const PanelConfig& panel)
{
    return panel.profile.chip->count(panel.profile) > 1;
}

/// The role in which a module with two chips has a separate line for each chip.
std::string_view role_of_each_chip(const PanelConfig& panel)
{
    return panel.profile.chip->has_chip_select ? "cs" : "strobe";
}

bool names_second_chip(std::string_view key)
{
    return key == "cs2" || key == "e2";
}

Roles roles_of(const PanelConfig& panel)
{
    const Framing framing = panel.wiring.framing;
    Roles roles{{}, {"reset", "power"}};
    if (link::uses_i2c(framing))
        return roles;

    if (link::is_parallel(framing))
        roles.required = {"dc", "strobe", "data"};
    if (!link::is_parallel(framing) || panel.profile.chip->has_chip_select)
        (has_two_chips(panel) ? roles.required : roles.optional).emplace_back("cs");

    if (link::is_parallel(framing)) {
        roles.optional.emplace_back(framing == Framing::parallel_8080 ? "rd" : "rw");
    } else if (panel.wiring.device.empty()) {
        roles.required = {"sclk", "mosi"};
    }
    if (framing == Framing::dc_line)
        roles.required.emplace_back("dc");
    return roles;
}

/// The number of a data line's key, such as 4 for "d4" or "db4".
std::optional<unsigned> data_bit(std::string_view key)
{
    const auto bit = port::number_after(key.starts_with("db") ? "db" : "d", key);
    return bit && *bit < data_bits ? bit : std::nullopt;
}

std::string_view role_of(std::string_view key)
{
    if (data_bit(key))
        return "data";
    const auto* const label = std::ranges::find(pin_labels, key, &Named<std::string_view>::name);
    return label == pin_labels.end() ? key : label->value;
}

const Value* find_role(const Value& pins, std::string_view role, bool second = false)
{
    const auto pin = std::ranges::find_if(pins.table(), [&](const Value& each) {
        return role_of(each.key) == role && names_second_chip(each.key) == second;
    });
    return pin == pins.children.end() ? nullptr : &*pin;
}

/// What the user most likely meant by a pin that the interface does not have.
std::string_view why_unused(std::string_view role, Framing framing)
{
    const bool serial_line = role == "sclk" || role == "mosi";
    if (link::uses_i2c(framing) && serial_line)
        return "SDA and SCL belong to the device, so remove them; for I2C on other pins, load the "
               "i2c-gpio overlay and give its bus as the device";
    if (framing == Framing::i2c_control && role == "cs")
        return "if the module has a select, tie it low";
    if (!link::is_parallel(framing) && serial_line)
        return "give either a device, or sclk and mosi";
    if (framing == Framing::sync_byte)
        return "in serial mode the module's RS is cs, its R/W is mosi and its E is sclk";
    if (!link::is_parallel(framing) && !link::uses_i2c(framing) && role == "data")
        return "whatever the module calls them, its clock and data pins go to the device's SCLK "
               "and MOSI, or are sclk and mosi";
    if (framing == Framing::parallel_8080 && role == "rw")
        return "on an 8080 bus the module's WR is strobe, and its RD is rd";
    if (link::is_parallel(framing) && role == "rd")
        return "on a 6800 bus the module's E or RD is strobe, and its R/W or WR is rw";
    return "remove it";
}

/// Throws for an unknown key. Many of a module's pins, such as its supply, have no key in `pins`.
void check_known(const Value& pin, const Names& allowed)
{
    const auto is_among = [&](const Names& labels) {
        return std::ranges::count(labels, pin.key) > 0;
    };
    if (is_among({"vcc", "vdd", "vin", "gnd", "vss", "v0", "vo", "vee", "vout", "psb"}))
        pin.fail("that pin of the module does not go to a GPIO; remove it");
    if (is_among({"a", "k", "bl", "bla", "blk", "led", "light", "backlight"}))
        pin.fail("the backlight is not in pins; write backlight = {{ gpio = LINE }}");
    if (is_among({"miso", "so", "sdo", "sod"}))
        pin.fail("lcdfb never reads from a module; leave that pin open, and remove it");
    if (!is_among(pin_keys()))
        pin.fail("unknown key; {}", suggest(pin.key, allowed));
}

void check_pin_key(const Value& pins, const Value& pin, const PanelConfig& panel,
                   const Names& allowed)
{
    const std::string_view role = role_of(pin.key);
    if (std::find(allowed.begin(), allowed.end(), role) == allowed.end())
        pin.fail("the {} takes only {} on {}; {}", panel.profile.chip->name, list_choices(allowed),
                 panel.interface, why_unused(role, panel.wiring.framing));
    if (names_second_chip(pin.key) && !(has_two_chips(panel) && role == role_of_each_chip(panel)))
        pin.fail("{} has no second chip that this could be for; remove it, and if the module has "
                 "that pin, tie it as its datasheet says",
                 panel.module);

    const Value& first = *std::ranges::find_if(pins.table(), [&](const Value& other) {
        const auto bit = data_bit(pin.key), other_bit = data_bit(other.key);
        return bit && other_bit ? bit == other_bit
                                : role_of(other.key) == role &&
                                      names_second_chip(other.key) == names_second_chip(pin.key);
    });
    if (&first != &pin)
        pin.fail("'{}' and '{}' both mean {}; keep one of the two", first.key, pin.key, role);
}

unsigned data_pin_count(const PanelConfig& panel)
{
    return panel.wiring.framing == Framing::parallel_6800_nibbles ? data_bits / 2 : data_bits;
}

/// Reads the data lines from the keys d0 to d7.
std::vector<port::Pin> read_single_data_pins(const Value& table, const PanelConfig& panel)
{
    const unsigned lowest = data_bits - data_pin_count(panel);
    std::vector<port::Pin> pins;
    for (unsigned bit = 0; bit < data_bits; ++bit) {
        const auto pin = std::ranges::find_if(
            table.table(), [&](const Value& each) { return data_bit(each.key) == bit; });
        const bool given = pin != table.children.end();
        if (given && bit < lowest)
            pin->fail("{} uses only d4 to d7; leave the module's D0 to D3 open", panel.interface);
        if (!given && bit >= lowest)
            table.fail("{} needs d{} to d7, and 'd{}' is missing; add it{}", panel.interface,
                       lowest, bit,
                       bit < data_bits / 2 && panel.profile.chip->find_interface("6800-4bit")
                           ? ", or for four data wires set interface = \"6800-4bit\""
                           : "");
        if (given)
            pins.push_back(read_pin(*pin));
    }
    return pins;
}

std::vector<port::Pin> read_data_pins(const Value& value, const PanelConfig& panel)
{
    const std::size_t count = data_pin_count(panel);
    if (value.array().size() != count)
        value.fail("{} needs {} data pins, not {}; list DB{} to DB7 in that order", panel.interface,
                   count, value.children.size(), data_bits - count);

    std::vector<port::Pin> pins;
    for (const Value& element : value.children)
        pins.push_back(read_pin(element));
    return pins;
}

void require_roles(const Value& pins, const PanelConfig& panel, const Names& required)
{
    for (const std::string& role : required) {
        if (find_role(pins, role))
            continue;
        if (role == "sclk" && !find_role(pins, "mosi"))
            pins.fail("{} needs a bus; add device = \"/dev/spidev0.0\", or the pins sclk and mosi",
                      panel.interface);
        const std::string_view line =
            has_two_chips(panel) && role == role_of_each_chip(panel) ? "[LINE, LINE]" : "LINE";
        pins.fail("{} needs the pin '{}'; add {} = {} to pins", panel.interface, role, role,
                  role == "data" ? "[LINE, LINE, ...]" : line);
    }
}

/// The role's line for each chip: from a list, or from two keys such as cs1 and cs2.
std::vector<port::Pin> read_chip_pins(const Value& pins, const Value& first,
                                      const PanelConfig& panel)
{
    if (const Value* const second = find_role(pins, role_of(first.key), true))
        return {read_pin(first), read_pin(*second)};
    std::vector<port::Pin> lines;
    for (const Value& each : one_for_each_chip(first, panel))
        lines.push_back(read_pin(each));
    return lines;
}

/// Accepts 25, "25" or "GPIO25".
std::optional<std::int64_t> line_number(const Value& value)
{
    const std::string word = value.word();
    const std::size_t digits =
        word.starts_with("gpio") ? word.find_first_not_of(' ', 4) : word.npos;
    if (digits != word.npos && word.find_first_not_of("0123456789", digits) == word.npos)
        return Value{.text = word.substr(digits)}.to_integer();
    return value.to_integer();
}

/// Accepts a line's name, "PIN22" or "CHIP:LINE". The board looks the line up later.
std::string read_line_name(const Value& value)
{
    namespace header = port::pi_header;
    const std::string& name = value.string();
    if (name.starts_with(':') || name.ends_with(':'))
        value.fail("{} lacks its chip or its line; write both, as in \"gpiochip1:17\"",
                   value.describe());

    const std::optional<unsigned> position = port::header_position(name);
    if (!position || header::gpio_at(*position))
        return name;
    if (header::supply_at(*position).empty())
        value.fail("the header has no position {}; choose 1 to {}", *position,
                   header::last_position);
    value.fail("position {} on the header is {}; choose one that has a GPIO", *position,
               header::supply_at(*position));
}

} // namespace

Names pin_keys()
{
    Names keys = names_of(pin_roles);
    keys.emplace_back("data");
    for (const auto& label : pin_labels)
        keys.emplace_back(label.name);
    for (const std::string_view prefix : {"d", "db"}) {
        for (unsigned bit = 0; bit < data_bits; ++bit)
            keys.push_back(fmt::format("{}{}", prefix, bit));
    }
    return keys;
}

port::Pin read_pin(const Value& value)
{
    const auto number = line_number(value);
    if (!number && value.kind == Value::Kind::string && !value.text.empty())
        return read_line_name(value);
    if (!number || *number < 0 || *number >= 2 * first_sysfs_number)
        value.fail("{} is not a GPIO line; give its number, such as 25, its position on the "
                   "header, such as \"PIN22\", or its name",
                   value.describe());
    if (*number >= first_sysfs_number)
        value.fail(
            "{0} is a sysfs number; use the line's offset on its chip, as gpioinfo lists it: "
            "{1} if the chip's base is {2}, as on a Raspberry Pi up to the 4",
            *number, *number - first_sysfs_number, first_sysfs_number);
    return static_cast<unsigned>(*number);
}

link::Pins read_pins(const Value& table, const PanelConfig& panel)
{
    const Value none{.path = table.path, .file = table.file, .line = table.line};
    const Value* const given = table.find("pins");
    const Value& entries = given ? *given : none;

    const Roles roles = roles_of(panel);
    Names allowed = roles.required;
    allowed.insert(allowed.end(), roles.optional.begin(), roles.optional.end());
    for (const Value& entry : entries.table()) {
        check_known(entry, allowed);
        check_pin_key(entries, entry, panel, allowed);
    }
    require_roles(entries, panel, roles.required);

    link::Pins pins;
    for (const auto& role : pin_roles) {
        const Value* const entry = find_role(entries, role.name);
        if (entry && role.name == role_of_each_chip(panel)) {
            const std::vector<port::Pin> lines = read_chip_pins(entries, *entry, panel);
            pins.*role.value = lines.front();
            if (lines.size() > 1)
                (role.name == "cs" ? pins.second_cs : pins.second_strobe) = lines.back();
        } else if (entry) {
            pins.*role.value = read_pin(*entry);
        }
    }
    if (const Value* const data = entries.find("data"))
        pins.data = read_data_pins(*data, panel);
    else if (find_role(entries, "data"))
        pins.data = read_single_data_pins(entries, panel);
    return pins;
}

const Value& pin_source(const Value& table, std::string_view role)
{
    const std::size_t dot = role.find('.');
    const Value* source = table.find(role.substr(0, dot));
    if (source && dot != role.npos)
        source = source->find(role.substr(dot + 1));
    else if (const Value* const pins = table.find("pins"); pins && !source)
        source = find_role(*pins, role);
    return source ? *source : table;
}

} // namespace lcdfb::config
