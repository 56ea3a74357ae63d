#pragma once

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

/// The one or two characters of an icon, whose name may be in any case.
std::optional<std::u32string_view> find_icon(std::string_view name);

} // namespace lcdfb::draw
