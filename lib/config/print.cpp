#include "config/keys.hpp"
#include "config/lines.hpp"
#include "config/load.hpp"
#include "port/line_names.hpp"

#include <fmt/ranges.h>

#include <algorithm>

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
    const auto* const choice = std::ranges::find(choices, value, &Named<T>::value);
    return choice == choices.end() ? "" : choice->name;
}

std::string toml_pin(const port::Pin& pin)
{
    const auto* const offset = std::get_if<unsigned>(&pin);
    return offset ? std::to_string(*offset) : toml_string(std::get<std::string>(pin));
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
        const auto& pin = pins.*role.value;
        if (const auto second = second_pin(pins, role.name); pin && second)
            items.push_back(
                fmt::format("{} = [{}, {}]", role.name, toml_pin(*pin), toml_pin(*second)));
        else if (pin)
            items.push_back(fmt::format("{} = {}", role.name, toml_pin(*pin)));
    }
    if (!pins.data.empty()) {
        Names data(pins.data.size());
        std::ranges::transform(pins.data, data.begin(), toml_pin);
        items.push_back(fmt::format("data = [{}]", fmt::join(data, ", ")));
    }
    return items.empty() ? "" : setting("pins", fmt::format("{{ {} }}", fmt::join(items, ", ")));
}

std::string toml_backpack(const link::Backpack& map)
{
    if (const std::string_view name = word_for(backpacks, map); !name.empty())
        return toml_string(name);
    const std::vector<int> leds = map.backlight_outputs();
    std::string text = fmt::format("rs = {}", map.rs);
    if (map.rw)
        text += fmt::format(", rw = {}", *map.rw);
    text += map.second_enable ? fmt::format(", e = [{}, {}]", map.enable, *map.second_enable)
                              : fmt::format(", e = {}", map.enable);
    text += leds.size() == 1 ? fmt::format(", backlight = {}", leds.front())
                             : fmt::format(", backlight = [{}]", fmt::join(leds, ", "));
    return fmt::format("{{ {}, data = [{}], active_low = {} }}", text, fmt::join(map.data, ", "),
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

std::string keypad_settings(const Keypad& keypad)
{
    Names items;
    for (const auto& [name, pin] : keypad.buttons)
        items.push_back(fmt::format("{} = {}", name, toml_pin(pin)));
    std::string text;
    if (!items.empty())
        text = setting("keys", fmt::format("{{ {} }}", fmt::join(items, ", ")));
    if (const auto& pins = keypad.encoder)
        text +=
            fmt::format("encoder = [{}, {}]\n", toml_pin(pins->front()), toml_pin(pins->back()));
    return text;
}

std::string position_comments(const PanelConfig& panel)
{
    std::string text;
    for (const LineUse& use : lines_used(panel)) {
        const auto* const name = std::get_if<std::string>(&use.pin);
        if (name && port::header_position(*name))
            text += fmt::format("# {} is GPIO{}\n", *name, port::header_offset(*name).value_or(0));
    }
    return text;
}

std::string wiring_settings(const PanelConfig& panel)
{
    const link::Wiring& wiring = panel.wiring;
    std::string text = setting("interface", toml_string(panel.interface));
    if (!wiring.device.empty())
        text += setting("device", toml_string(wiring.device));
    if (link::uses_i2c(wiring.framing))
        text += setting("address", fmt::format("{:#04x}", wiring.address));
    if (!link::is_parallel(wiring.framing))
        text += setting("speed_hz", wiring.speed_hz);
    if (!wiring.gpiochip.empty())
        text += setting("gpiochip", toml_string(wiring.gpiochip));
    text += pins_setting(wiring.pins);
    if (link::uses_expander(wiring.framing))
        text += setting("backpack", toml_backpack(wiring.backpack));
    text += setting("backlight", toml_backlight(panel.backlight));
    return text + keypad_settings(panel.keypad) + position_comments(panel);
}

std::string toml_timing(const controller::Timing& timing)
{
    if (timing.factor != 1)
        return fmt::format("{}", timing.factor);
    return toml_string(timing.fast ? "fast" : "safe");
}

double toml_seconds(Duration time)
{
    return std::chrono::duration<double>(time).count();
}

std::string toml_hours(const std::optional<Hours>& hours)
{
    const auto clock = [](std::chrono::minutes time) {
        return fmt::format("{:02}:{:02}", time.count() / 60, time.count() % 60);
    };
    return toml_string(hours ? clock(hours->from) + '-' + clock(hours->until) : "none");
}

std::string option_settings(const PanelConfig& panel)
{
    std::string text = setting("rotate", panel.orientation.degrees);
    text += setting("mirror", panel.orientation.mirror);
    text += setting("invert", panel.invert);
    if (panel.profile.chip->highest_contrast > 0)
        text += setting("contrast", panel.contrast);
    text += setting("timing", toml_timing(panel.timing));
    text += setting("hardware_scroll", panel.hardware_scroll);
    text += setting("repair", toml_seconds(panel.repair));
    text += setting("on_exit", toml_string(word_for(exit_policies, panel.on_exit)));
    text += setting("fb_format", toml_string(pixel::name_of(panel.fb_format)));
    text += setting("dither", toml_string(word_for(dithers, panel.dither)));
    text += setting("max_fps", panel.max_fps);
    text += setting("idle_off", toml_seconds(panel.idle_off));
    text += setting("dark_after", toml_seconds(panel.dark_after));
    text += setting("dark_hours", toml_hours(panel.dark_hours));
    return text + setting("pixel_shift", toml_seconds(panel.pixel_shift));
}

template <typename T>
std::string toml_value(const controller::Key& key, const T& value)
{
    if constexpr (std::is_same_v<T, controller::Range>)
        return fmt::format("[{}, {}]", value.low, value.high);
    else if constexpr (std::is_same_v<T, controller::ByteList>)
        return key.notation == controller::Key::Notation::hexadecimal
                   ? fmt::format("[{:#04x}]", fmt::join(value, ", "))
                   : fmt::format("[{}]", fmt::join(value, ", "));
    else if constexpr (std::is_enum_v<T>)
        return toml_value(key, static_cast<int>(value));
    else
        return key.words.empty() ? fmt::format("{}", value)
                                 : toml_string(key.words[static_cast<std::size_t>(value)]);
}

std::string profile_settings(const controller::Profile& profile)
{
    // A range that had to be lowered is printed as a comment. If the profile's original range were
    // printed as a setting, the output would not load.
    const auto safe = controller::safe_contrast_range(profile).value_or(profile.contrast_range);
    std::string text = setting("controller", toml_string(profile.chip->name));
    for (const controller::Key& key : profile.chip->keys) {
        const auto spell = [&](const auto& value) { return toml_value(key, value); };
        if (key.name == controller::keys::contrast_range.name && safe != profile.contrast_range)
            text += fmt::format("# {} = {}: the module's, moved down to stay within max_voltage\n",
                                key.name, spell(safe));
        else
            text += setting(key.name, key.visit(profile, spell));
    }
    return text;
}

} // namespace

std::string to_toml(const std::vector<PanelConfig>& panels)
{
    std::string text;
    for (const PanelConfig& panel : panels) {
        text += fmt::format("{}[panel.{}]\n", text.empty() ? "" : "\n", panel.name);
        text += setting("module", toml_string(panel.module));
        text += wiring_settings(panel) + option_settings(panel) + profile_settings(panel.profile);
    }
    return text;
}

} // namespace lcdfb::config
