#include "commands.hpp"
#include "common/connect.hpp"
#include "common/controls.hpp"

#include "base/names.hpp"
#include "client/reconnector.hpp"

namespace lcdfb::commands {
namespace {

constexpr std::string_view no_backlight =
    "backlight; add one to its configuration, such as backlight = { gpio = 18 }";

/// The daemon restores the level, so that works even if this process is killed.
int hold_backlight(const Arguments& arguments, Adjustment adjustment, Duration time)
{
    ChosenPanel chosen(arguments);
    proxy::Panel& panel = chosen.panel;
    panel.hold_backlight(adjustment.from(present_percent(panel, "backlight", no_backlight)));
    panel.wait();

    proxy::Reconnector reconnector(chosen.client);
    for (const Deadline end = SteadyClock::now() + time; !has_come(end);) {
        const bool connected = reconnector.attempt([&] {
            if (panel.watcher().update())
                panel.check_backlight_hold();
        });
        wait_for_input({connected ? panel.watcher().fd() : -1},
                       earlier(end, reconnector.next_attempt()));
    }
    reconnector.attempt([&] {
        panel.hold_backlight(std::nullopt);
        panel.wait();
    });
    return 0;
}

int backlight(const Arguments& arguments)
{
    std::optional<Adjustment> adjustment;
    if (!arguments.operands.empty()) {
        const std::string word = lower_case(arguments.operands.front());
        adjustment = word == "on" || word == "off" ? Adjustment{word == "on" ? 100 : 0}
                                                   : parse_adjustment("backlight", word);
    }
    const std::optional<Duration> time = arguments.seconds("--for");
    if (!time)
        return percentage(arguments, "backlight", adjustment, no_backlight);
    if (!adjustment)
        throw UsageError("--for needs a level, as in `lcdfbctl backlight on --for 10`");
    return hold_backlight(arguments, *adjustment, *time);
}

} // namespace

Command backlight_command()
{
    return {"backlight",
            "Read or set the backlight, in percent",
            {"LEVEL", "N, +N, -N, on or off", 0, 1},
            {{"--for", "SECONDS", "Wait this long, then go back to the level before"}},
            backlight};
}

} // namespace lcdfb::commands
