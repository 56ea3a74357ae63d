#pragma once

#include "draw/tile.hpp"

#include <optional>
#include <span>

/// These functions draw bars and graphs. On a character panel they use characters from the daemon's
/// built-in set. Unlike custom glyphs, those stay in the bottom layer over a restart.
namespace lcdfb::draw {

/// A cell with that many columns of dots filled from the left, or that many rows from the bottom.
char32_t bar_cell(int dots);
char32_t column_cell(int dots, int cell_height);

/// The part of a row of text that a bar takes: as high as a capital letter, so that bars in rows
/// above each other stay apart.
pixel::Rect bar_line(pixel::Rect row);

/// How a bar or a graph is filled. On a character panel it is always solid.
enum class Fill {
    solid,
    /// A bar gets a faint track, and a graph is a line over a faint area, which lights fewer dots.
    shaded,
};

/// Fills `percent` of the width from the left, to the nearest dot. On a graphic panel, a thin line
/// marks the rest, and with `as_text` the bar takes only the bar_line(). Throws unless `percent` is
/// from 0 to 100.
Tile bar(const Room& room, double percent, bool as_text = false, Fill style = Fill::solid);

/// The values at the bottom and at the top of a graph.
struct Range {
    double low = 0;
    double high = 0;
};

/// A column for each of the last values that fit, the newest on the right. Without a range, the
/// graph spans zero and those values. Throws for a value that is not finite, or an empty range.
Tile graph(const Room& room, std::span<const double> values, std::optional<Range> range,
           Fill style = Fill::solid);

} // namespace lcdfb::draw
