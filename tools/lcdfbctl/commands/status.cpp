#include "commands.hpp"
#include "common/report.hpp"

#include "base/unicode.hpp"

namespace lcdfb::commands {
namespace {

template <typename Value>
std::string or_dash(const std::optional<Value>& value, fmt::format_string<const Value&> format)
{
    return value ? fmt::format(format, *value) : "-";
}

std::string on_or_off(std::optional<int> value)
{
    if (!value)
        return "-";
    return *value != 0 ? "on" : "off";
}

std::string explain_dark(const std::string& reason)
{
    if (reason == "power")
        return "because the power is off, until `lcdfbctl power on`";
    if (reason == "idle_off")
        return "after idle_off, until the picture or a control changes, or a key is pressed";
    return fmt::format("because of {}; a key or `lcdfbctl power on` lights it for a while",
                       printable(reason));
}

void print_status(const std::vector<proxy::Status>& panels)
{
    std::vector<TableRow> rows{
        {"PANEL", "STATE", "POWER", "INVERT", "CONTRAST", "V0", "BACKLIGHT", "SURFACES"}};
    for (const proxy::Status& panel : panels) {
        rows.push_back(
            {panel.name, panel.state, on_or_off(panel.control("power")),
             on_or_off(panel.control("invert")), or_dash(panel.control("contrast"), "{}%"),
             or_dash(panel.voltage, "{:.1f} V"), or_dash(panel.control("backlight"), "{}%"),
             std::to_string(panel.surfaces)});
    }
    print_table(rows);

    for (const proxy::Status& panel : panels) {
        const std::string name = printable(panel.name);
        if (panel.error)
            print(fmt::format("{}: {}: {}\n", name,
                              panel.state == "failed" ? "failed" : "last error",
                              printable(*panel.error)));
        if (panel.dark)
            print(fmt::format("{}: dark {}\n", name, explain_dark(*panel.dark)));
        if (panel.violations.value_or(0) > 0)
            print(fmt::format("{}: the simulated chip was driven against its datasheet {} times\n",
                              name, *panel.violations));
    }
}

int status(const Arguments& arguments)
{
    const auto selection = proxy::Selection::or_default(arguments.panel);
    if (arguments.has("--json"))
        print_json("GetStatus", selection);
    else
        print_status(proxy::Client().status(selection));
    return 0;
}

} // namespace

Command status_command()
{
    return {{}, {json_flag()}, status};
}

} // namespace lcdfb::commands
