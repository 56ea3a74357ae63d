#pragma once

#include "common/command.hpp"

#include "client/panel.hpp"
#include "draw/tile.hpp"

namespace lcdfb::commands {

/// A part of a panel, in dots or on a character panel in cells. Empty for the whole of it.
using Area = std::optional<pixel::Rect>;

Flag area_flag();

/// Reads `--area`. Throws UsageError unless the area lies within the panel.
Area parse_area(const Arguments& arguments, const proxy::PanelInfo& panel);

/// Reads "WxH" as a rectangle at the origin. Empty unless both numbers are above 0.
std::optional<pixel::Rect> parse_size(std::string_view text);

/// Returns the panel's description with the size of `area` in place of its own.
proxy::PanelInfo shrunk_to(const Area& area, proxy::PanelInfo panel);

draw::Room room_of(const proxy::PanelInfo& panel);

} // namespace lcdfb::commands
