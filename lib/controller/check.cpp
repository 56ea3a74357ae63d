#include "controller/chips.hpp"

#include "base/names.hpp"
#include "plan/scroll.hpp"
#include "plan/windows.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace lcdfb::controller {
namespace {

Verdict first_of(std::initializer_list<Verdict> verdicts)
{
    const auto* problem = std::ranges::find_if(verdicts, &Verdict::has_value);
    return problem == verdicts.end() ? std::nullopt : *problem;
}

Verdict check_key(const Profile& profile, const Key& key)
{
    return key.visit(profile, [&]<typename T>(const T& value) -> Verdict {
        if constexpr (std::is_same_v<T, int>) {
            if (key.limits)
                return outside(key.name, value, key.limits->low, key.limits->high);
            if (!key.choices.empty())
                return not_among(key.name, value, {key.choices.begin(), key.choices.end()});
        }
        return std::nullopt;
    });
}

/// The planner's tables have fixed sizes, so that a frame allocates nothing.
Verdict check_planner_bounds(const Profile& profile)
{
    const RamSize ram = ram_size(profile);
    const int widest = plan::RowMask::capacity * unit_of(profile.chip->packing(profile)).width;
    const int tallest = std::min(plan::Ring::most_lines, plan::WindowModel::most_rows);
    const int lines =
        profile.chip->lines_are_columns ? std::max(ram.width, ram.height) : ram.height;
    if (ram.width <= widest && lines <= tallest)
        return std::nullopt;
    return ProfileProblem{"controller",
                          fmt::format("its RAM of {}x{} dots is larger than the {}x{} that lcdfb "
                                      "can update; report this as a bug",
                                      ram.width, ram.height, widest, tallest)};
}

Verdict check_glass_fits(const Profile& profile)
{
    constexpr int fewest_lines = 16;
    const RamSize ram = ram_size(profile);
    // The commons form a ring, so the glass may wrap around from the last to the first. The
    // segments do not wrap.
    const bool across = profile.chip->lines_are_columns;
    return first_of(
        {outside("width", profile.width, 1, ram.width),
         outside("height", profile.height, fewest_lines, ram.height),
         outside("column_offset", profile.column_offset, 0, ram.width - profile.width),
         outside("row_offset", profile.row_offset, 0, ram.height - (across ? profile.height : 1)),
         outside("first_common", profile.first_common, 0, (across ? ram.width : ram.height) - 1)});
}

Verdict check_supply(const Profile& profile)
{
    const Chip& chip = *profile.chip;
    const Range range = profile.contrast_range;
    Verdict problem =
        first_of({outside("contrast_range", range.low, 0, chip.highest_contrast),
                  outside("contrast_range", range.high, range.low, chip.highest_contrast)});
    if (problem || chip.voltage == nullptr)
        return problem;

    if (!(profile.max_voltage > 0 && profile.max_voltage <= chip.max_voltage))
        return ProfileProblem{"max_voltage",
                              fmt::format("give the glass's rating, at most the {} V of the {}",
                                          chip.max_voltage, chip.name)};
    if (safe_contrast_range(profile))
        return std::nullopt;
    const std::string key(chip.voltage_key);
    return ProfileProblem{
        key.empty() ? "max_voltage" : key,
        fmt::format("even the lowest contrast gives {:.2f} V, above the module's rated {} V; {}",
                    chip.voltage(profile, 0), profile.max_voltage,
                    key.empty() ? "check the rating in its datasheet" : "choose a lower " + key)};
}

} // namespace

Verdict outside(std::string_view key, int value, int low, int high)
{
    if (value >= low && value <= high)
        return std::nullopt;
    return ProfileProblem{std::string(key),
                          fmt::format("{} is out of range; choose {} to {}", value, low, high)};
}

Verdict not_among(std::string_view key, int value, std::vector<int> choices)
{
    std::ranges::sort(choices);
    if (std::ranges::binary_search(choices, value))
        return std::nullopt;
    std::vector<std::string> names(choices.size());
    std::ranges::transform(choices, names.begin(), [](int each) { return std::to_string(each); });
    return ProfileProblem{std::string(key), fmt::format("the controller cannot take {}; choose {}",
                                                        value, list_choices(names))};
}

Verdict check_line_inversion(const Profile& profile, Range lines)
{
    const std::string_view key = keys::line_inversion.name;
    const int wanted = profile.numbers.at(key);
    Verdict problem = wanted == 0 ? std::nullopt : outside(key, wanted, lines.low, lines.high);
    if (problem)
        problem->reason += ", or 0 for none";
    return problem;
}

Verdict check_palette(const Profile& profile, int widest_pulse)
{
    constexpr int entries = 16;
    const ByteList& palette = profile.palette;
    if (palette.size() == entries && std::ranges::is_sorted(palette) &&
        palette.back() <= widest_pulse)
        return std::nullopt;
    return ProfileProblem{
        "palette", fmt::format("give {} rising pulse widths from 0 to {}", entries, widest_pulse)};
}

Verdict check(const Profile& profile)
{
    const Chip& chip = *profile.chip;
    for (const Key& key : chip.keys) {
        if (Verdict problem = check_key(profile, key))
            return problem;
    }
    if (Verdict problem = chip.check_limits ? chip.check_limits(profile) : std::nullopt)
        return problem;
    if (chip.has_cells)
        return outside("width", profile.width, 1, plan::RowMask::capacity);
    return first_of(
        {check_planner_bounds(profile), check_glass_fits(profile), check_supply(profile)});
}

} // namespace lcdfb::controller
