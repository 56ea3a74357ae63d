#pragma once

#include "pixel/format.hpp"
#include "text/cell.hpp"

#include <string>

namespace lcdfb::draw {

/// The size of the area that a drawing is for, and the facts about its panel that a drawing needs.
struct Room {
    int width = 0; ///< In cells on a character panel, and otherwise in dots.
    int height = 0;
    bool has_cells = false;
    int levels = 2;
    std::uint8_t paper = pixel::white;
    /// The chip scrolls by this many dots at a time. Text that moves by a multiple of this need not
    /// be sent again.
    int scroll_step = 1;
    int cell_height = text::cell_height; ///< The rows of dots that the glass has for a cell.

    std::uint8_t ink() const { return static_cast<std::uint8_t>(pixel::white - paper); }
    bool operator==(const Room&) const = default;
};

/// A finished drawing that fills its Room. It has dots for a graphic panel, or cells for a
/// character panel.
struct Tile {
    /// Blank paper.
    explicit Tile(const Room& room)
    {
        if (room.has_cells)
            cells.assign(static_cast<std::size_t>(room.width) * room.height, U' ');
        else
            dots = pixel::Image(room.width, room.height, room.paper);
    }

    pixel::Format format() const
    {
        return cells.empty() ? pixel::Format::gray8 : pixel::Format::text;
    }

    Bytes bytes() const
    {
        if (cells.empty())
            return dots.pixels;
        return {reinterpret_cast<const std::uint8_t*>(cells.data()),
                cells.size() * sizeof(char32_t)};
    }

    pixel::Image dots;
    std::u32string cells; ///< Row by row.
};

} // namespace lcdfb::draw
