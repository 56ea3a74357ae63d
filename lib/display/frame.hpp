#pragma once

#include "pixel/image.hpp"
#include "text/cell.hpp"

#include <vector>

namespace lcdfb::display {

/// One whole picture for a panel.
struct Frame {
    pixel::Image gray;
    /// Only on a character panel, row by row. They are all that it shows.
    std::vector<text::Cell> cells;
};

} // namespace lcdfb::display
