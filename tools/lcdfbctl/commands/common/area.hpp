#pragma once

#include "common/command.hpp"

#include "client/panel.hpp"
#include "draw/tile.hpp"

namespace lcdfb::commands {

/// A part of a panel, in dots or on a character panel in cells. Empty for the whole of it.
using Area = std::optional<pixel::Rect>;

Flag area_flag();

/// `--area`. Throws UsageError unless it lies within the panel.
Area parse_area(const Arguments& arguments, const proxy::PanelInfo& panel);

/// "WxH" as a rectangle at the origin; empty unless both are above 0.
std::optional<pixel::Rect> parse_size(std::string_view text);

/// The panel as it would be if it were only `area`.
proxy::PanelInfo shrunk_to(const Area& area, proxy::PanelInfo panel);

draw::Room room_of(const proxy::PanelInfo& panel);

} // namespace lcdfb::commands
