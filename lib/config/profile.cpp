#include "base/names.hpp"
#include "config/readers.hpp"

#include <algorithm>

namespace lcdfb::config {
namespace {

using controller::Chip;
using controller::Key;
using controller::Profile;

/// This limit only prevents overflow. controller::check() knows each chip's real limits.
constexpr int largest_setting = 9999;

int read_setting(const Value& value)
{
    const auto number = value.to_integer();
    if (!number || *number < 0 || *number > largest_setting)
        value.fail("expected a small whole number, not {}; lcdfb.toml(5) gives each chip's values",
                   value.describe());
    return static_cast<int>(*number);
}

template <typename T>
void read_value(Value value, const Key& key, T& field)
{
    if (key.notation == Key::Notation::fraction && value.text.starts_with("1/"))
        value.text.erase(0, 2);

    if constexpr (std::is_same_v<T, bool>) {
        field = value.boolean();
    } else if constexpr (std::is_same_v<T, double>) {
        const controller::Range limits = key.limits.value_or(controller::Range{0, 100});
        field = value.number(limits.low, limits.high);
    } else if constexpr (std::is_same_v<T, controller::Range>) {
        if (value.array().size() != 2)
            value.fail("expected two register values; write {} = [LOW, HIGH]", key.name);
        field = {read_setting(value.children[0]), read_setting(value.children[1])};
    } else if constexpr (std::is_same_v<T, controller::ByteList>) {
        field.clear();
        for (const Value& element : value.array())
            field.push_back(static_cast<std::uint8_t>(element.integer(0, 255)));
    } else {
        field = key.words.empty()
                    ? static_cast<T>(read_setting(value))
                    : static_cast<T>(value.index_in({key.words.begin(), key.words.end()}));
    }
}

Names keys_of(const Chip& chip)
{
    Names names = names_of(chip.keys);
    names.emplace(names.begin(), "controller");
    return names;
}

/// This is only for a range that the table itself sets. A range that a panel inherits from its
/// profile is lowered, not refused.
void refuse_overvoltage(const Value& range, const Profile& profile)
{
    const auto safe = controller::safe_contrast_range(profile);
    if (!safe || safe->high >= profile.contrast_range.high)
        return;
    range.fail(
        "{} drives the glass at {:.2f} V, above its max_voltage of {} V; end the range at {} "
        "or below",
        profile.contrast_range.high, profile.chip->voltage(profile, profile.contrast_range.high),
        profile.max_voltage, safe->high);
}

/// The profile keeps its values only if the new chip has the same keys as the old chip.
void change_chip(Profile& profile, const Chip& chip)
{
    if (profile.chip && keys_of(*profile.chip) != keys_of(chip))
        profile = {};
    profile.chip = &chip;
    for (const Key& key : chip.keys) {
        if (std::holds_alternative<std::monostate>(key.field))
            profile.numbers.try_emplace(key.name);
    }
}

} // namespace

Names profile_keys()
{
    Names keys;
    for (const Chip& chip : controller::chips()) {
        for (const std::string& key : keys_of(chip)) {
            if (std::ranges::count(keys, key) == 0)
                keys.emplace_back(key);
        }
    }
    return keys;
}

void read_profile(const Value& table, Profile& profile)
{
    if (!profile.chip || table.find("controller")) {
        const Value& name = table.require("controller", "name the module's chip");
        change_chip(profile, controller::chips()[name.index_in(names_of(controller::chips()))]);
    }
    const Chip& chip = *profile.chip;
    for (const Key& key : chip.keys) {
        if (key.required && profile.width == 0)
            table.require(key.name, fmt::format("a profile for the {} needs it: see lcdfb.toml(5)",
                                                chip.name));
    }

    const Names all_keys = profile_keys();
    for (const Value& value : table.table()) {
        if (const Key* const key = chip.find_key(value.key))
            key->visit(profile, [&](auto& field) { read_value(value, *key, field); });
        else if (value.key != "controller" && std::ranges::count(all_keys, value.key) > 0)
            value.fail("the {} has no such setting; remove it, or choose {}", chip.name,
                       list_choices(keys_of(chip)));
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
