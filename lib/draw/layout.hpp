#pragma once

#include "font/row.hpp"

#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace lcdfb::draw {

using font::Measures;
using font::Row;

/// From left to right, or from top to bottom.
enum class Align { start, middle, end };

/// Which rows stay when there are too many.
enum class Keep { first, last };

/// What becomes of a line that is too long.
enum class Overflow { wrap, cut, leave };

Measures measure_in_cells(std::u32string_view text);

/// The space that text is laid out in, measured in dots or in cells, and the rules for placing it.
struct Page {
    int width = 0;
    int height = 0;
    std::function<Measures(std::u32string_view)> measure = measure_in_cells;
    int row_step = 1; ///< Each row's height is rounded up to a multiple of this.
    Align align = Align::start;
    Align vertical_align = Align::start;
    Overflow overflow = Overflow::wrap;

    int rounded_up(int row_height) const
    {
        return (row_height + row_step - 1) / row_step * row_step;
    }
};

/// Breaks the lines into rows, and places the rows on the page. A line breaks at a space if it can,
/// and otherwise where the row is full.
std::vector<Row> lay_out(const std::vector<std::u32string>& lines, const Page& page, Keep keep);

/// Whether the rows hold all of the lines' text, and each row either fits the page or may slide.
bool shows_all(const std::vector<std::u32string>& lines, const std::vector<Row>& rows,
               const Page& page);

/// All the cells of a page that is measured in cells, row by row.
std::u32string cells_of(const std::vector<Row>& rows, const Page& page);

} // namespace lcdfb::draw
