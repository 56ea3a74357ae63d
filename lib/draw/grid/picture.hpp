#pragma once

#include "draw/big_digits.hpp"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lcdfb::draw {

/// A panel as rows and columns of equal cells.
struct Grid {
    int columns = 0;
    int rows = 0;
    int cell_width = 0; ///< In dots.
    int cell_height = 0;
    /// True for a character panel, whose cursor blinks by itself, and whose characters all take one
    /// cell.
    bool has_cells = false;

    bool operator==(const Grid&) const = default;
};

/// The top left cell is (1, 1), as in LCDproc.
struct Point {
    int x = 0;
    int y = 0;

    bool operator==(const Point&) const = default;
};

constexpr char32_t full_block = U'█';

/// The content of one cell. The panel's Painter decides how it looks.
struct Cell {
    enum class Kind { character, title_bar, hbar, vbar, big_number };

    Kind kind = Kind::character;
    char32_t character = U' ';
    int value = 0; ///< The dots of a bar that lie in this cell, or the big number.
    Point part;    ///< Which of the big number's cells this is.

    bool operator==(const Cell&) const = default;
};

struct GridCursor {
    enum class Shape { underline, block };

    Point at;
    Shape shape = Shape::block;

    bool operator==(const GridCursor&) const = default;
};

/// Stands in the second cell of a wide character, such as a Chinese one.
constexpr char32_t right_half = U'\0';

/// The cells that a line of text takes. On a graphic panel a wide character takes two.
std::u32string to_cells(std::string_view bytes, const Grid& grid);

/// A screen of cells that holds text, bars, big numbers and a cursor, for a Painter to draw.
/// Anything that is put outside the grid is cut off.
class Picture {
public:
    explicit Picture(const Grid& grid);

    const Grid& grid() const { return grid_; }
    bool contains(Point point) const;
    const Cell& at(Point point) const;
    const std::optional<GridCursor>& cursor() const { return cursor_; }

    void put(Point point, const Cell& cell);
    void write(Point start, std::u32string_view text);
    void hbar(Point start, int dots);
    void vbar(Point start, int dots);
    void big_number(int x, int number);
    void set_cursor(const GridCursor& cursor);

    bool operator==(const Picture&) const = default;

private:
    std::size_t index_of(Point point) const;

    Grid grid_;
    std::vector<Cell> cells_;
    std::optional<GridCursor> cursor_;
};

} // namespace lcdfb::draw
