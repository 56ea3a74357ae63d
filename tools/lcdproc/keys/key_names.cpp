#include "keys/key_names.hpp"

#include "server/lcdd_conf.hpp"

#include <libevdev/libevdev.h>

namespace lcdfb::lcdproc {

std::optional<std::string> key_name(unsigned code)
{
    // A remote control's Back and OK keys act as Escape and Enter, so they need no configuration.
    if (code == KEY_ESC || code == KEY_BACK || code == KEY_EXIT)
        return "Escape";
    if (code == KEY_KPENTER || code == KEY_OK || code == KEY_SELECT)
        return "Enter";

    const char* known = libevdev_event_code_get_name(EV_KEY, code);
    if (known == nullptr)
        return std::nullopt;
    const std::string_view name = known;
    return key_spelling(name.starts_with("KEY_") ? name.substr(4) : name);
}

int steps_between(int from, int to, int range)
{
    const int steps = to - from;
    if (2 * steps > range)
        return steps - range;
    return 2 * steps < -range ? steps + range : steps;
}

} // namespace lcdfb::lcdproc
