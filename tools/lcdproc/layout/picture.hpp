#pragma once

#include "draw/grid/picture.hpp"
#include "draw/icons.hpp"
#include "text/cells.hpp"

/// Widgets and menus are laid out on lib/draw's grid.
namespace lcdfb::lcdproc {

namespace icon = draw::icon;

using draw::big_colon;
using draw::Cell;
using draw::find_icon;
using draw::Grid;
using draw::GridCursor;
using draw::Picture;
using draw::Point;
using text::read_line;

} // namespace lcdfb::lcdproc
