#include "config/keys.hpp"
#include "config/load.hpp"

namespace lcdfb::config {
namespace {

std::string toml_string(std::string_view text)
{
    std::string quoted = "\"";
    for (const char letter : text) {
        if (letter == '"')
            quoted += '\\';
        quoted += letter;
    }
    return quoted + '"';
}

template <typename T, std::size_t Count>
std::string_view word_for(const std::array<Named<T>, Count>& choices, const T& value)
{
    for (const Named<T>& choice : choices) {
        if (choice.value == value)
            return choice.name;
    }
    return {};
}

std::string toml_pin(const port::Pin& pin)
{
    const auto* const offset = std::get_if<unsigned>(&pin);
    return offset ? std::to_string(*offset) : toml_string(std::get<std::string>(pin));
}

std::string comma_separated(const Names& items)
{
    std::string text;
    for (const std::string& item : items)
        text += (text.empty() ? "" : ", ") + item;
    return text;
}

template <typename T, typename Spell>
std::string toml_list(const std::vector<T>& values, Spell spell)
{
    Names items;
    for (const T& value : values)
        items.push_back(spell(value));
    return "[" + comma_separated(items) + "]";
}

std::string toml_hex(std::uint8_t byte)
{
    return fmt::format("{:#04x}", byte);
}

template <typename T>
std::string setting(std::string_view key, const T& value)
{
    return fmt::format("{} = {}\n", key, value);
}

std::string pins_setting(const link::Pins& pins)
{
    Names items;
    for (const auto& role : pin_roles) {
        if (const auto& pin = pins.*role.value)
            items.push_back(fmt::format("{} = {}", role.name, toml_pin(*pin)));
    }
    if (!pins.data.empty())
        items.push_back("data = " + toml_list(pins.data, toml_pin));
    return items.empty() ? "" : setting("pins", "{ " + comma_separated(items) + " }");
}

std::string toml_backpack(const link::Backpack& map)
{
    if (const std::string_view name = word_for(backpacks, map); !name.empty())
        return toml_string(name);
    const int first = map.first_data;
    return fmt::format(
        "{{ rs = {}, rw = {}, e = {}, backlight = {}, data = [{}, {}, {}, {}], active_low = {} }}",
        map.rs, map.rw, map.enable, map.backlight, first, first + 1, first + 2, first + 3,
        map.backlight_active_low);
}

std::string toml_backlight(const Backlight& light)
{
    if (const std::string_view word = word_for(backlight_words, light.kind); !word.empty())
        return toml_string(word);

    std::string driver =
        light.kind == Backlight::Kind::gpio ? toml_pin(light.pin) : toml_string(light.name);
    if (light.kind == Backlight::Kind::pwm && light.name.empty())
        driver = fmt::format("{}, hz = {}", light.channel, light.hz);
    else if (light.kind == Backlight::Kind::pwm)
        driver += fmt::format(", channel = {}, hz = {}", light.channel, light.hz);
    return fmt::format("{{ {} = {}, active_low = {} }}", word_for(backlight_drivers, light.kind),
                       driver, light.active_low);
}

std::string wiring_settings(const Panel& panel)
{
    const link::Wiring& wiring = panel.wiring;
    std::string text = setting("interface", toml_string(panel.interface));
    if (!wiring.device.empty())
        text += setting("device", toml_string(wiring.device));
    if (link::uses_i2c(wiring.framing))
        text += setting("address", toml_hex(wiring.address));
    if (!link::is_parallel(wiring.framing))
        text += setting("speed_hz", wiring.speed_hz);
    if (!wiring.gpiochip.empty())
        text += setting("gpiochip", toml_string(wiring.gpiochip));
    text += pins_setting(wiring.pins);
    if (wiring.framing == link::Framing::pcf8574)
        text += setting("backpack", toml_backpack(wiring.backpack));
    return text + setting("backlight", toml_backlight(panel.backlight));
}

std::string toml_timing(const controller::Timing& timing)
{
    if (timing.factor != 1)
        return fmt::format("{}", timing.factor);
    return toml_string(timing.fast ? "fast" : "safe");
}

std::string option_settings(const Panel& panel)
{
    std::string text = setting("rotate", panel.orientation.degrees);
    text += setting("mirror", panel.orientation.mirror);
    text += setting("invert", panel.invert);
    if (panel.profile.chip->highest_contrast > 0)
        text += setting("contrast", panel.contrast);
    text += setting("timing", toml_timing(panel.timing));
    text += setting("hardware_scroll", panel.hardware_scroll);
    text += setting("repair", std::chrono::duration<double>(panel.repair).count());
    text += setting("on_exit", toml_string(word_for(exit_policies, panel.on_exit)));
    text += setting("fb_format", toml_string(pixel::name_of(panel.fb_format)));
    text += setting("dither", toml_string(word_for(dithers, panel.dither)));
    return text + setting("max_fps", panel.max_fps);
}

/// A range that had to slide is the module's own, and would be refused if it were written out.
std::string contrast_range_setting(const controller::Profile& profile)
{
    const auto safe = controller::safe_contrast_range(profile).value_or(profile.contrast_range);
    const std::string text = fmt::format("contrast_range = [{}, {}]", safe.low, safe.high);
    if (safe == profile.contrast_range)
        return text + "\n";
    return fmt::format("# {}: the module's, moved down to stay within max_voltage\n", text);
}

std::string profile_settings(const controller::Profile& profile)
{
    std::string text = setting("controller", toml_string(profile.chip->name));
    text += setting("width", profile.width);
    text += setting("height", profile.height);

    const auto add = [&](std::string_view key, const auto& value) {
        if (profile.chip->has_key(key))
            text += setting(key, value);
    };
    add("column_offset", profile.column_offset);
    add("row_offset", profile.row_offset);
    add("reverse_columns", profile.reverse_columns);
    add("reverse_rows", profile.reverse_rows);
    add("common_scan", profile.common_scan);
    add("bias", profile.bias);
    add("regulator_ratio", profile.regulator_ratio);
    add("booster", profile.booster);
    if (profile.chip->has_key("contrast_range"))
        text += contrast_range_setting(profile);
    add("max_voltage", profile.max_voltage);
    add("palette", toml_list(profile.palette, [](int width) { return std::to_string(width); }));
    add("ram_format", toml_string(word_for(ram_formats, profile.ram_format)));
    add("row_addresses", toml_list(profile.row_addresses, toml_hex));
    add("charset", toml_string(word_for(charsets, profile.charset)));
    return text;
}

} // namespace

std::string to_toml(const std::vector<Panel>& panels)
{
    std::string text;
    for (const Panel& panel : panels) {
        text += fmt::format("{}[panel.{}]\n", text.empty() ? "" : "\n", panel.name);
        text += setting("module", toml_string(panel.module));
        text += wiring_settings(panel) + option_settings(panel) + profile_settings(panel.profile);
    }
    return text;
}

} // namespace lcdfb::config
