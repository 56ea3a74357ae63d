#pragma once

#include "draw/tile.hpp"

#include <optional>
#include <string_view>

namespace lcdfb::draw {

namespace icon {

constexpr std::u32string_view heart_open = U"♡";
constexpr std::u32string_view heart_filled = U"♥";
constexpr std::u32string_view arrow_up = U"↑";
constexpr std::u32string_view arrow_down = U"↓";
constexpr std::u32string_view checkbox_off = U"☐";
constexpr std::u32string_view checkbox_on = U"☑";
constexpr std::u32string_view checkbox_gray = U"▣";

} // namespace icon

std::vector<std::string> icon_names();

/// The one or two characters of an icon, whose name may be in any case.
std::optional<std::u32string_view> find_icon(std::string_view name);

/// Draws the icon in the middle of the room. On a graphic panel it is as large as fits. Throws if
/// there is no such icon, or no room for it.
Tile icon_named(const Room& room, std::string_view name);

} // namespace lcdfb::draw
