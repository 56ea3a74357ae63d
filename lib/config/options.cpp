#include "base/names.hpp"
#include "base/strings.hpp"
#include "config/readers.hpp"
#include "port/line_names.hpp"

namespace lcdfb::config {
namespace {

int read_rotation(const Value& value, const controller::Chip& chip)
{
    if (value.to_number() == -90)
        value.fail("the picture turns clockwise; write 270");
    const int degrees = 90 * static_cast<int>(value.index_in({"0", "90", "180", "270"}));
    if (degrees != 0 && chip.has_cells)
        value.fail("a character panel cannot turn its letters; remove the key");
    return degrees;
}

bool read_mirror(const Value& value, const controller::Chip& chip)
{
    if (value.boolean() && chip.has_cells)
        value.fail("a character panel cannot mirror its letters; remove the key");
    return value.boolean();
}

bool read_invert(const Value& value, const controller::Chip& chip)
{
    if (value.boolean() && !chip.can_invert)
        value.fail("the {} has no reverse video; remove the key", chip.name);
    return value.boolean();
}

int read_contrast(const Value& value, const controller::Chip& chip)
{
    if (chip.highest_contrast == 0 && chip.emits_light())
        value.fail("the {}'s brightness is fixed; remove the key", chip.name);
    if (chip.highest_contrast == 0)
        value.fail("the {}'s contrast is set by the potentiometer on its V0 pin; remove the key",
                   chip.name);
    return value.integer(0, 100);
}

controller::Timing read_timing(const Value& value, const controller::Chip& chip)
{
    if (value.to_number())
        return {.factor = value.number(1, 100)};
    if (value.word() == "safe")
        return {};
    if (value.word() != "fast")
        value.fail("{} is not a choice; {}, or a factor from 1 to 100 that lengthens every wait",
                   value.describe(), suggest(value.text, {"safe", "fast"}));
    if (!chip.has_fast_timing)
        value.fail("the {} has no fast timing; choose safe, or a factor from 1 to 100", chip.name);
    return {.fast = true};
}

/// Zero switches the setting off.
double read_zero_or(const Value& value, double low, double high)
{
    const auto number = value.to_number();
    if (!number || (*number != 0 && (*number < low || *number > high)))
        value.fail("expected a number from {} to {}, or 0 for none, not {}", low, high,
                   value.describe());
    return *number;
}

Duration read_seconds(const Value& value)
{
    constexpr double day = 24 * 60 * 60;
    return std::chrono::round<Duration>(
        std::chrono::duration<double>(read_zero_or(value, 0.01, day)));
}

/// Accepts "7", "7:30" or "07:30", and ignores spaces around it.
std::optional<std::chrono::minutes> parse_time_of_day(std::string_view text)
{
    text = trimmed(text, " ");
    const std::size_t colon = std::min(text.find(':'), text.size());
    const std::string_view minutes = colon < text.size() ? text.substr(colon + 1) : "00";
    const std::optional<unsigned> hour = port::number_after("", text.substr(0, colon));
    const std::optional<unsigned> minute = port::number_after("", minutes);
    if (!hour || !minute || minutes.size() != 2 || *minute > 59 || *hour > (*minute == 0 ? 24 : 23))
        return std::nullopt;
    return std::chrono::hours(*hour) + std::chrono::minutes(*minute);
}

std::optional<Hours> read_hours(const Value& value)
{
    const std::string text = value.kind == Value::Kind::string ? value.word() : "?";
    if (text.empty() || text == "none")
        return std::nullopt;

    const std::string_view dash = text.find('-') != text.npos ? "-" : "–";
    const std::size_t middle = text.find(dash);
    const auto from = parse_time_of_day(text.substr(0, middle));
    const auto until =
        parse_time_of_day(middle == text.npos ? "" : text.substr(middle + dash.size()));
    if (!from || !until)
        value.fail("expected two times of a 24-hour day, such as \"23:00-07:00\", or \"none\", "
                   "not {}",
                   value.describe());
    constexpr std::chrono::hours day{24};
    if (*from % day == *until % day && *until - *from != day)
        value.fail("{} ends when it begins; give two different times, or \"00:00-24:00\" for all "
                   "day",
                   value.describe());
    return Hours{*from % day, *until};
}

Duration read_pixel_shift(const Value& value, const controller::Chip& chip)
{
    const Duration period = read_seconds(value);
    if (period > Duration{} && chip.has_cells)
        value.fail("a character panel cannot move its letters by a dot; remove the key");
    return period;
}

pixel::Format read_fb_format(const Value& value, const controller::Chip& chip)
{
    Names names = pixel::format_names();
    if (!chip.has_cells) {
        std::erase(names, "text");
        if (value.word() == "text")
            value.fail("'text' is for character panels; choose {}", list_choices(names));
    }
    return pixel::format_named(names[value.index_in(names)]).value_or(pixel::Format::gray8);
}

Dither read_dither(const Value& value)
{
    if (value.word() == "true" || value.word() == "false")
        return value.boolean() ? Dither::all : Dither::none;
    return value.word() == "color" ? Dither::colour : value.choose(dithers);
}

} // namespace

void read_options(const Value& table, PanelConfig& panel)
{
    const controller::Chip& chip = *panel.profile.chip;
    for (const Value& value : table.table()) {
        if (value.key == "rotate")
            panel.orientation.degrees = read_rotation(value, chip);
        else if (value.key == "mirror")
            panel.orientation.mirror = read_mirror(value, chip);
        else if (value.key == "invert")
            panel.invert = read_invert(value, chip);
        else if (value.key == "contrast")
            panel.contrast = read_contrast(value, chip);
        else if (value.key == "timing")
            panel.timing = read_timing(value, chip);
        else if (value.key == "hardware_scroll")
            panel.hardware_scroll = value.boolean();
        else if (value.key == "repair")
            panel.repair = read_seconds(value);
        else if (value.key == "on_exit")
            panel.on_exit = value.choose(exit_policies);
        else if (value.key == "fb_format")
            panel.fb_format = read_fb_format(value, chip);
        else if (value.key == "dither")
            panel.dither = read_dither(value);
        else if (value.key == "max_fps")
            panel.max_fps = read_zero_or(value, 0.01, 1000);
        else if (value.key == "idle_off")
            panel.idle_off = read_seconds(value);
        else if (value.key == "dark_after")
            panel.dark_after = read_seconds(value);
        else if (value.key == "dark_hours")
            panel.dark_hours = read_hours(value);
        else if (value.key == "pixel_shift")
            panel.pixel_shift = read_pixel_shift(value, chip);
    }
}

} // namespace lcdfb::config
