#pragma once

#include "pixel/image.hpp"
#include "text/cell.hpp"

#include <vector>

namespace lcdfb::display {

/// One whole picture for a panel.
struct Frame {
    pixel::Image gray;
    /// The cells of a character panel, row by row. Such a panel shows only these, and not `gray`.
    /// Empty on a graphic panel.
    std::vector<text::Cell> cells;

    bool operator==(const Frame&) const = default;
};

/// A panel's size and grays as clients see them, which is after rotation.
struct Geometry {
    int width = 0; ///< In dots.
    int height = 0;
    int columns = 0; ///< In cells; 0 on a graphic panel.
    int rows = 0;
    int levels = 0;
    std::uint8_t paper = pixel::white; ///< The panel's colour at rest: black on an OLED.

    bool operator==(const Geometry&) const = default;
};

inline Frame blank_frame(const Geometry& geometry)
{
    return {pixel::Image(geometry.width, geometry.height, geometry.paper),
            std::vector<text::Cell>(static_cast<std::size_t>(geometry.columns) * geometry.rows)};
}

} // namespace lcdfb::display
