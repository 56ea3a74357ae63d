#include "draw/grid/picture.hpp"

#include "text/cells.hpp"
#include "text/unicode.hpp"

#include <algorithm>
#include <cstdint>

namespace lcdfb::draw {
namespace {

/// How many of a bar's dots lie in the cell that is `distance` cells from its start.
int dots_in_cell(int dots, int distance, int dots_per_cell)
{
    if (distance < 0)
        return 0;
    const std::int64_t rest = dots - std::int64_t{distance} * dots_per_cell;
    return static_cast<int>(std::clamp<std::int64_t>(rest, 0, dots_per_cell));
}

} // namespace

std::u32string to_cells(std::string_view bytes, const Grid& grid)
{
    const std::u32string line = text::read_line(bytes);
    if (grid.has_cells)
        return text::to_cells(line);
    std::u32string cells;
    for (const char32_t character : line) {
        if (text::takes_no_room(character))
            continue;
        cells += character;
        if (text::is_wide(character))
            cells += right_half;
    }
    return cells;
}

Picture::Picture(const Grid& grid)
    : grid_(grid), cells_(static_cast<std::size_t>(grid.columns) * grid.rows)
{
}

bool Picture::contains(Point point) const
{
    return point.x >= 1 && point.x <= grid_.columns && point.y >= 1 && point.y <= grid_.rows;
}

const Cell& Picture::at(Point point) const
{
    return cells_.at(index_of(point));
}

void Picture::put(Point point, const Cell& cell)
{
    if (contains(point))
        cells_[index_of(point)] = cell;
}

void Picture::write(Point start, std::u32string_view text)
{
    for (const char32_t character : text) {
        if (start.x > grid_.columns)
            break;
        put(start, {.character = character});
        ++start.x;
    }
}

void Picture::hbar(Point start, int dots)
{
    for (int x = 1; x <= grid_.columns; ++x) {
        if (const int here = dots_in_cell(dots, x - start.x, grid_.cell_width); here > 0)
            put({x, start.y}, {.kind = Cell::Kind::hbar, .value = here});
    }
}

void Picture::vbar(Point start, int dots)
{
    for (int y = 1; y <= grid_.rows; ++y) {
        if (const int here = dots_in_cell(dots, start.y - y, grid_.cell_height); here > 0)
            put({start.x, y}, {.kind = Cell::Kind::vbar, .value = here});
    }
}

void Picture::big_number(int x, int number)
{
    const int columns = number == big_colon ? 1 : big_digit_columns;
    for (int row = 1; row <= big_digit_rows; ++row) {
        for (int column = 1; column <= columns; ++column)
            put({x + column - 1, row},
                {.kind = Cell::Kind::big_number, .value = number, .part = {column, row}});
    }
}

void Picture::set_cursor(const GridCursor& cursor)
{
    if (contains(cursor.at))
        cursor_ = cursor;
}

std::size_t Picture::index_of(Point point) const
{
    return static_cast<std::size_t>(point.y - 1) * grid_.columns + point.x - 1;
}

} // namespace lcdfb::draw
