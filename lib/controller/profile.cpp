#include "controller/chips.hpp"

#include "base/names.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace lcdfb::controller {
namespace {

using Verdict = std::optional<ProfileProblem>;

constexpr int most_cells = 80;
constexpr int cell_addresses = 128;
constexpr int fewest_lines = 16;
constexpr int palette_entries = 16;
/// Keeps a rating that is exactly a register's voltage from failing on rounding.
constexpr double volt_tolerance = 1e-6;

Verdict outside(std::string key, int value, int low, int high)
{
    if (value >= low && value <= high)
        return std::nullopt;
    return ProfileProblem{std::move(key),
                          fmt::format("{} is out of range; choose {} to {}", value, low, high)};
}

Verdict not_among(std::string key, int value, const std::vector<int>& choices)
{
    if (std::ranges::find(choices, value) != choices.end())
        return std::nullopt;
    std::vector<std::string> names(choices.size());
    std::ranges::transform(choices, names.begin(), [](int each) { return std::to_string(each); });
    return ProfileProblem{std::move(key), fmt::format("the controller cannot take {}; choose {}",
                                                      value, list_choices(names))};
}

Verdict first_of(std::initializer_list<Verdict> verdicts)
{
    const auto* problem = std::ranges::find_if(verdicts, &Verdict::has_value);
    return problem == verdicts.end() ? std::nullopt : *problem;
}

Verdict check_cells(const Profile& profile)
{
    if (Verdict problem = outside("height", profile.height, 1, 4))
        return problem;
    if (Verdict problem = outside("width", profile.width, 1, most_cells / profile.height))
        return problem;
    if (std::ssize(profile.row_addresses) != profile.height)
        return ProfileProblem{"row_addresses",
                              fmt::format("give one address for each of {} rows", profile.height)};

    int free_from = 0;
    std::vector<std::uint8_t> starts = profile.row_addresses;
    std::ranges::sort(starts);
    for (const int start : starts) {
        if (start < free_from || start + profile.width > cell_addresses)
            return ProfileProblem{"row_addresses",
                                  fmt::format("a row of {} cells at {:#04x} overlaps another or "
                                              "passes 0x7f; take them from the module's datasheet",
                                              profile.width, start)};
        free_from = start + profile.width;
    }
    return std::nullopt;
}

Verdict check_folded(const Profile& profile)
{
    const Chip& chip = *profile.chip;
    if (Verdict problem =
            not_among("height", profile.height, {chip.driven_lines, 2 * chip.driven_lines}))
        return problem;
    return outside("width", profile.width, 16, chip.ram_width * chip.driven_lines / profile.height);
}

Verdict check_dots(const Profile& profile)
{
    const RamSize ram = ram_size(profile);
    return first_of({outside("width", profile.width, 1, ram.width),
                     outside("height", profile.height, fewest_lines, ram.height),
                     outside("column_offset", profile.column_offset, 0, ram.width - profile.width),
                     outside("row_offset", profile.row_offset, 0, ram.height - 1),
                     outside("common_scan", profile.common_scan, 0, 3)});
}

Verdict check_palette(const Profile& profile)
{
    const int highest = profile.chip->highest_palette_value;
    const auto& palette = profile.palette;
    if (highest == 0 || (std::ssize(palette) == palette_entries &&
                         std::ranges::is_sorted(palette) && palette.back() <= highest))
        return std::nullopt;
    return ProfileProblem{"palette", fmt::format("give {} rising pulse widths from 0 to {}",
                                                 palette_entries, highest)};
}

Verdict check_supply(const Profile& profile)
{
    const Chip& chip = *profile.chip;
    const Range range = profile.contrast_range;
    if (Verdict problem =
            first_of({not_among("bias", profile.bias, chip.biases),
                      not_among("booster", profile.booster, chip.boosters),
                      outside("regulator_ratio", profile.regulator_ratio, 0, 7),
                      outside("contrast_range", range.low, 0, chip.highest_contrast),
                      outside("contrast_range", range.high, range.low, chip.highest_contrast)}))
        return problem;

    if (!(profile.max_voltage > 0 && profile.max_voltage <= chip.max_voltage))
        return ProfileProblem{"max_voltage",
                              fmt::format("give the glass's rating, at most the {} V of the {}",
                                          chip.max_voltage, chip.name)};
    if (!safe_contrast_range(profile))
        return ProfileProblem{chip.has_key("regulator_ratio") ? "regulator_ratio" : "max_voltage",
                              fmt::format("even the lowest contrast gives {:.2f} V, above the "
                                          "module's rated {} V; choose a lower regulator_ratio",
                                          chip.voltage(profile.regulator_ratio, 0),
                                          profile.max_voltage)};
    return std::nullopt;
}

} // namespace

RamSize ram_size(const Profile& profile)
{
    const Chip& chip = *profile.chip;
    if (chip.wide_ram_width > 0 && profile.width > chip.ram_width)
        return {chip.wide_ram_width, chip.wide_ram_height};
    return {chip.ram_width, chip.ram_height};
}

std::optional<ProfileProblem> check(const Profile& profile)
{
    if (profile.chip->has_cells)
        return check_cells(profile);
    if (profile.chip->driven_lines > 0)
        return check_folded(profile);
    if (Verdict problem = outside("width", profile.width, 1, ram_size(profile).width))
        return problem;
    return first_of({check_dots(profile), check_palette(profile), check_supply(profile)});
}

std::optional<Range> safe_contrast_range(const Profile& profile)
{
    Range range = profile.contrast_range;
    if (profile.chip->voltage == nullptr)
        return range;
    for (; range.high >= 0; --range.high, range.low = std::max(range.low - 1, 0)) {
        if (profile.chip->voltage(profile.regulator_ratio, range.high) <=
            profile.max_voltage + volt_tolerance)
            return range;
    }
    return std::nullopt;
}

int contrast_register(const Profile& profile, int percent)
{
    const Range range = safe_contrast_range(profile).value_or(Range{});
    return range.low + ((range.high - range.low) * std::clamp(percent, 0, 100) + 50) / 100;
}

} // namespace lcdfb::controller
