#include "draw/icons.hpp"

#include "base/names.hpp"

#include <map>

namespace lcdfb::draw {

std::optional<std::u32string_view> find_icon(std::string_view name)
{
    static const std::map<std::string_view, std::u32string_view> icons{
        {"block_filled", U"█"},
        {"heart_open", icon::heart_open},
        {"heart_filled", icon::heart_filled},
        {"arrow_up", icon::arrow_up},
        {"arrow_down", icon::arrow_down},
        {"arrow_left", U"←"},
        {"arrow_right", U"→"},
        {"checkbox_off", icon::checkbox_off},
        {"checkbox_on", icon::checkbox_on},
        {"checkbox_gray", icon::checkbox_gray},
        {"selector_at_left", U"▶"},
        {"selector_at_right", U"◀"},
        {"ellipsis", U"…"},
        {"stop", U"■ "},
        {"pause", U"▮▮"},
        {"play", U"▶ "},
        {"playr", U"◀ "},
        {"ff", U"▶▶"},
        {"fr", U"◀◀"},
        {"next", U"▶▮"},
        {"prev", U"▮◀"},
        {"rec", U"● "},
    };
    const auto found = icons.find(lower_case(name));
    return found == icons.end() ? std::nullopt : std::optional(found->second);
}

} // namespace lcdfb::draw
