#include "common/controls.hpp"

#include "base/names.hpp"
#include "common/connect.hpp"

#include <charconv>

namespace lcdfb::commands {

Adjustment parse_adjustment(std::string_view control, std::string_view word)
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

int present_percent(const proxy::Panel& panel, const std::string& control, std::string_view lack)
{
    if (const std::optional<int> now = panel.status().control(control))
        return *now;
    throw Error("panel {} has no {}", panel.name(), lack);
}

int percentage(const Arguments& arguments, const std::string& control,
               std::optional<Adjustment> adjustment, std::string_view lack)
{
    const ChosenPanel chosen(arguments);
    proxy::Panel& panel = chosen.panel;
    const int now = present_percent(panel, control, lack);
    if (!adjustment) {
        print(fmt::format("{}\n", now));
        return 0;
    }
    panel.set_controls({{control, adjustment->from(now)}});
    panel.wait();
    return 0;
}

int switch_control(const Arguments& arguments, const std::string& name)
{
    const std::string word = lower_case(arguments.operands.front());
    if (word != "on" && word != "off")
        throw UsageError("{} cannot be '{}'; choose on or off", name, word);
    const ChosenPanel chosen(arguments);
    chosen.panel.set_switch(name, word == "on");
    chosen.panel.wait();
    return 0;
}

} // namespace lcdfb::commands
