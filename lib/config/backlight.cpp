#include "base/names.hpp"
#include "config/readers.hpp"

namespace lcdfb::config {
namespace {

using Kind = Backlight::Kind;

constexpr int highest_channel = 255;

/// The name becomes part of a path under /sys.
std::string read_sysfs_name(const Value& value)
{
    const std::string& name = value.string();
    if (name.empty() || name.starts_with('.') || name.find('/') != std::string::npos)
        value.fail("{} is not an entry's name; give one that `ls /sys/class/{}` shows",
                   value.describe(), value.key == "led" ? "leds" : "backlight");
    return name;
}

/// `pwm` is either the name of a PWM device, or a channel of the board's own PWM.
void read_pwm(const Value& table, const Value& pwm, Backlight& backlight)
{
    const Value* const channel = table.find("channel");
    if (pwm.kind != Value::Kind::number)
        backlight.name = pwm.string();
    else if (channel)
        pwm.fail("with a channel, this is the PWM device's name, such as \"1f00098000.pwm\"");
    else
        backlight.channel = pwm.integer(0, highest_channel);

    if (channel)
        backlight.channel = channel->integer(0, highest_channel);
    if (const Value* const hz = table.find("hz"))
        backlight.hz = hz->integer(1, 1'000'000);
}

Backlight read_backlight_table(const Value& table)
{
    table.allow_only(backlight_keys);
    Backlight backlight;
    const Value* driver = nullptr;
    for (const auto& choice : backlight_drivers) {
        const Value* const entry = table.find(choice.name);
        if (entry && driver)
            entry->fail("the backlight already has '{}'; keep one of the two", driver->key);
        if (entry) {
            driver = entry;
            backlight.kind = choice.value;
        }
    }
    if (!driver)
        table.fail("nothing drives it; add {}", list_choices(names_of(backlight_drivers)));

    if (backlight.kind == Kind::pwm)
        read_pwm(table, *driver, backlight);
    else if (table.find("channel") || table.find("hz"))
        table.fail("only pwm has a channel and hz; remove them");
    else if (backlight.kind == Kind::gpio)
        backlight.pin = read_pin(*driver);
    else
        backlight.name = read_sysfs_name(*driver);

    if (const Value* const active_low = table.find("active_low"))
        backlight.active_low = active_low->boolean();
    return backlight;
}

} // namespace

Backlight read_backlight(const Value& table, const link::Wiring& wiring)
{
    const bool has_backpack =
        link::uses_expander(wiring.framing) && wiring.backpack.backlights != 0;
    const Value* const value = table.find("backlight");
    if (!value)
        return {.kind = has_backpack ? Kind::backpack : Kind::none};
    if (value->kind == Value::Kind::table)
        return read_backlight_table(*value);

    if (value->word() != "none" && (value->word() != "backpack" || !has_backpack))
        value->fail(
            "{} is not a backlight of this panel; write {{ gpio = LINE }}, {{ pwm = CHANNEL }}, "
            "{{ led = \"NAME\" }}, {{ device = \"NAME\" }}{} or \"none\"",
            value->describe(), has_backpack ? ", \"backpack\"" : "");
    return {.kind = value->choose(backlight_words)};
}

} // namespace lcdfb::config
