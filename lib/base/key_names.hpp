#pragma once

#include "base/names.hpp"

#include <string_view>

/// A key is a name, such as "up". The daemon gives it no other meaning.
namespace lcdfb {

/// A long press of a button gives the key whose name is this prefix and the button's name.
constexpr std::string_view long_press_prefix = "long-";

constexpr std::string_view key_name_rule =
    "use up to 32 of a-z, 0-9, '_' and (not first) '-', such as up, down, left, right, enter or "
    "escape";

constexpr bool is_key_name(std::string_view name)
{
    if (name.starts_with(long_press_prefix))
        name.remove_prefix(long_press_prefix.size());
    return is_plain_name(name) && name.size() <= 32 && !name.starts_with('-');
}

} // namespace lcdfb
