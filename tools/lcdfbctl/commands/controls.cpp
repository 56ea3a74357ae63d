// The commands that read, set or hold one control.
#include "commands.hpp"
#include "common/connect.hpp"

#include "base/names.hpp"

#include <charconv>

namespace lcdfb::commands {
namespace {

/// N, +N or -N. A switch is 0 or 1.
struct Adjustment {
    int value = 0;
    bool relative = false;
};

/// The details in which the commands contrast, backlight, power and invert differ.
struct Control {
    std::string name;
    Adjustment (*parse)(std::string_view control, std::string_view word);
    std::string_view lack; ///< The end of the error message for a panel that lacks the control.
};

/// The daemon restores the value, so that works even if this process is killed.
void hold_control(proxy::Panel& panel, const std::string& name, Adjustment adjustment,
                  Duration time)
{
    proxy::Reconnector& reconnector = panel.client().reconnector();
    if (adjustment.relative)
        panel.hold_step(name, adjustment.value);
    else
        panel.hold(name, adjustment.value);
    panel.wait();

    reconnector.sleep_until(SteadyClock::now() + time);
    panel.release(name);
    reconnector.attempt([&] { panel.wait(); });
}

void set_control(proxy::Panel& panel, const std::string& name, Adjustment adjustment)
{
    if (adjustment.relative)
        panel.step_control(name, adjustment.value);
    else
        panel.set_controls({{name, adjustment.value}});
    panel.wait();
}

Adjustment parse_percentage(std::string_view control, std::string_view word)
{
    const bool relative = word.starts_with('+') || word.starts_with('-');
    std::string_view digits = word.substr(relative ? 1 : 0);
    if (digits.ends_with('%'))
        digits.remove_suffix(1);

    unsigned value = 0;
    const char* end = digits.data() + digits.size();
    const std::from_chars_result result = std::from_chars(digits.data(), end, value);
    if (result.ec != std::errc{} || result.ptr != end || value > 100)
        throw UsageError("{} cannot be '{}'; give a percentage from 0 to 100, or a step such as +5 "
                         "or -5",
                         control, word);
    return {static_cast<int>(value) * (word.starts_with('-') ? -1 : 1), relative};
}

Adjustment parse_switch(std::string_view control, std::string_view word)
{
    if (word != "on" && word != "off")
        throw UsageError("{} cannot be '{}'; choose on or off", control, word);
    return {word == "on" ? 1 : 0};
}

Adjustment parse_brightness(std::string_view control, std::string_view word)
{
    if (word == "on" || word == "off")
        return {word == "on" ? 100 : 0};
    return parse_percentage(control, word);
}

Flag hold_flag()
{
    return {"--for", "SECONDS", "Wait this long, then go back to the value before"};
}

/// Prints the control, or sets it to the operand, or with `--for` holds it there.
int run_control(const Arguments& arguments, const Control& control)
{
    const bool is_switch = proxy::is_switch(control.name);
    std::optional<Adjustment> adjustment;
    if (!arguments.operands.empty())
        adjustment = control.parse(control.name, lower_case(arguments.operands.front()));
    const std::optional<Duration> time = arguments.seconds("--for");
    if (time && !adjustment)
        throw UsageError("--for needs a {}, as in `lcdfbctl {} {} --for 10`",
                         is_switch ? "state" : "level", control.name, is_switch ? "on" : "70");

    const ChosenPanel chosen(arguments);
    proxy::Panel& panel = chosen.panel;
    const std::optional<int> now = panel.status().control(control.name);
    if (!now)
        throw Error("panel {} has no {}", panel.name(), control.lack);

    if (adjustment && time)
        hold_control(panel, control.name, *adjustment, *time);
    else if (adjustment)
        set_control(panel, control.name, *adjustment);
    else if (is_switch)
        print(*now != 0 ? "on\n" : "off\n");
    else
        print(fmt::format("{}\n", *now));
    return 0;
}

int contrast(const Arguments& arguments)
{
    return run_control(arguments,
                       {"contrast", parse_percentage,
                        "contrast that software can set; on an LCD, turn the potentiometer on V0"});
}

int backlight(const Arguments& arguments)
{
    return run_control(
        arguments, {"backlight", parse_brightness,
                    "backlight; add one to its configuration, such as backlight = { gpio = 18 }"});
}

int power(const Arguments& arguments)
{
    return run_control(arguments, {"power", parse_switch, "power switch"});
}

int reverse_video(const Arguments& arguments)
{
    return run_control(arguments, {"invert", parse_switch, "reverse video, so it cannot invert"});
}

} // namespace

Command contrast_command()
{
    return {{"LEVEL", "N, +N or -N; higher is darker", 0, 1}, {hold_flag()}, contrast};
}

Command backlight_command()
{
    return {{"LEVEL", "N, +N, -N, on or off", 0, 1}, {hold_flag()}, backlight};
}

Command power_command()
{
    return {{"STATE", "on or off", 0, 1}, {hold_flag()}, power};
}

Command invert_command()
{
    return {{"STATE", "on or off", 0, 1}, {hold_flag()}, reverse_video};
}

} // namespace lcdfb::commands
