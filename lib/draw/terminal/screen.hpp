#pragma once

#include <algorithm>
#include <compare>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace lcdfb::draw {

struct Colour {
    std::uint8_t red = 0;
    std::uint8_t green = 0;
    std::uint8_t blue = 0;

    // NOLINTNEXTLINE(modernize-use-nullptr): the 0 is in code that the compiler makes.
    auto operator<=>(const Colour&) const = default;
};

/// One cell of a terminal. The text's colour is not kept, since text is always drawn to stand out
/// from its background.
struct ScreenCell {
    /// A character with its accents. Empty in the second cell of a wide character.
    std::u32string text = U" ";
    /// The background colour, with reverse video already applied. The default is black.
    Colour ground;
    bool bold = false;
    bool underline = false;

    bool operator==(const ScreenCell&) const = default;
};

/// A terminal's cursor. The top left cell is (0, 0).
struct ScreenCursor {
    enum class Shape { block, underline, bar };

    int column = 0;
    int row = 0;
    Shape shape = Shape::block;

    bool operator==(const ScreenCursor&) const = default;
};

/// The cells and the cursor that a terminal shows at one moment.
struct Screen {
    Screen(int width, int height)
        : columns(width), rows(height), cells(static_cast<std::size_t>(width) * height)
    {
    }

    ScreenCell& at(int column, int row) { return cells[row * columns + column]; }
    const ScreenCell& at(int column, int row) const { return cells[row * columns + column]; }
    /// How many cells the character there takes.
    int width_at(int column, int row) const
    {
        return column + 1 < columns && at(column + 1, row).text.empty() ? 2 : 1;
    }

    bool is_blank() const
    {
        return std::ranges::all_of(cells, [](const ScreenCell& cell) {
            return cell.text == U" " && cell.ground == Colour() && !cell.underline;
        });
    }

    bool operator==(const Screen&) const = default;

    int columns;
    int rows;
    std::vector<ScreenCell> cells; ///< Row by row.
    std::optional<ScreenCursor> cursor;
};

} // namespace lcdfb::draw
