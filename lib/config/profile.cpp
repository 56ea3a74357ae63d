#include "base/names.hpp"
#include "config/readers.hpp"

#include <algorithm>

namespace lcdfb::config {
namespace {

using controller::Chip;
using controller::Profile;

/// Only keeps arithmetic safe: controller::check() knows each chip's real limits.
constexpr int largest_setting = 9999;

bool is_among(const Names& names, std::string_view name)
{
    return std::find(names.begin(), names.end(), name) != names.end();
}

const Chip& read_chip(const Value& value)
{
    Names names;
    for (const Chip& chip : controller::chips())
        names.emplace_back(chip.name);
    return controller::chips()[value.index_in(names)];
}

int read_setting(const Value& value)
{
    const auto number = value.to_integer();
    if (!number || *number < 0 || *number > largest_setting)
        value.fail("expected a small whole number, not {}; lcdfb.toml(5) gives each chip's values",
                   value.describe());
    return static_cast<int>(*number);
}

/// 9, or "1/9" as datasheets write it.
int read_bias(Value value)
{
    if (value.text.starts_with("1/"))
        value.text.erase(0, 2);
    return read_setting(value);
}

controller::Range read_range(const Value& value)
{
    if (value.array().size() != 2)
        value.fail("expected two register values; write {} = [LOW, HIGH]", value.key);
    return {read_setting(value.children[0]), read_setting(value.children[1])};
}

std::vector<std::uint8_t> read_byte_list(const Value& value)
{
    std::vector<std::uint8_t> bytes;
    for (const Value& element : value.array())
        bytes.push_back(static_cast<std::uint8_t>(element.integer(0, 255)));
    return bytes;
}

void apply_profile_key(const Value& value, Profile& profile)
{
    const std::string& key = value.key;
    if (key == "width")
        profile.width = read_setting(value);
    else if (key == "height")
        profile.height = read_setting(value);
    else if (key == "column_offset")
        profile.column_offset = read_setting(value);
    else if (key == "row_offset")
        profile.row_offset = read_setting(value);
    else if (key == "reverse_columns")
        profile.reverse_columns = value.boolean();
    else if (key == "reverse_rows")
        profile.reverse_rows = value.boolean();
    else if (key == "common_scan")
        profile.common_scan = read_setting(value);
    else if (key == "bias")
        profile.bias = read_bias(value);
    else if (key == "regulator_ratio")
        profile.regulator_ratio = read_setting(value);
    else if (key == "booster")
        profile.booster = read_setting(value);
    else if (key == "contrast_range")
        profile.contrast_range = read_range(value);
    else if (key == "max_voltage")
        profile.max_voltage = value.number(0, 100);
    else if (key == "palette")
        profile.palette = read_byte_list(value);
    else if (key == "ram_format")
        profile.ram_format = value.choose(ram_formats);
    else if (key == "row_addresses")
        profile.row_addresses = read_byte_list(value);
    else if (key == "charset")
        profile.charset = value.choose(charsets);
}

void refuse_foreign_key(const Value& value, const Chip& chip)
{
    if (chip.has_key(value.key) || is_among(common_profile_keys, value.key))
        return;
    Names own = common_profile_keys;
    own.insert(own.end(), chip.keys.begin(), chip.keys.end());
    value.fail("the {} has no such setting; remove it, or choose {}", chip.name, list_choices(own));
}

/// Nothing that sets a voltage or finds a row has a default that is right for every glass.
void require_essential_keys(const Value& table, const Chip& chip)
{
    for (const std::string_view key : {"bias", "regulator_ratio", "booster", "contrast_range",
                                       "max_voltage", "palette", "row_addresses", "charset"}) {
        if (chip.has_key(key))
            table.require(
                key, fmt::format("a profile for the {} needs it: see lcdfb.toml(5)", chip.name));
    }
    table.require("width", "give the size of the glass");
    table.require("height", "give the size of the glass");
}

/// A range that comes from elsewhere slides down instead: see safe_contrast_range().
void refuse_overvoltage(const Value& range, const Profile& profile)
{
    const auto safe = controller::safe_contrast_range(profile);
    if (!safe || safe->high >= profile.contrast_range.high)
        return;
    range.fail(
        "{} drives the glass at {:.2f} V, above its max_voltage of {} V; end the range at {} "
        "or below",
        profile.contrast_range.high,
        profile.chip->voltage(profile.regulator_ratio, profile.contrast_range.high),
        profile.max_voltage, safe->high);
}

/// What another controller leaves behind must not linger in a profile.
void change_chip(Profile& profile, const Chip& chip)
{
    if (profile.chip && profile.chip->keys != chip.keys)
        profile = {};
    profile.chip = &chip;
}

} // namespace

Names profile_keys()
{
    Names keys = common_profile_keys;
    for (const Chip& chip : controller::chips()) {
        for (const std::string_view key : chip.keys) {
            if (!is_among(keys, key))
                keys.emplace_back(key);
        }
    }
    return keys;
}

void read_profile(const Value& table, Profile& profile)
{
    if (!profile.chip || table.find("controller"))
        change_chip(profile, read_chip(table.require("controller", "name the module's chip")));
    if (profile.width == 0)
        require_essential_keys(table, *profile.chip);

    const Names keys = profile_keys();
    for (const Value& value : table.table()) {
        if (is_among(keys, value.key)) {
            refuse_foreign_key(value, *profile.chip);
            apply_profile_key(value, profile);
        }
    }

    if (const auto problem = controller::check(profile)) {
        if (const Value* const value = table.find(problem->key))
            value->fail("{}", problem->reason);
        table.fail("{}: {}", problem->key, problem->reason);
    }
    if (const Value* const range = table.find("contrast_range"))
        refuse_overvoltage(*range, profile);
}

} // namespace lcdfb::config
