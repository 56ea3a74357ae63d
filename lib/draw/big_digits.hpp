#pragma once

#include "text/parser.hpp"

#include <array>

namespace lcdfb::draw {

/// A big number is a digit from 0 to 9, or this value for a colon.
constexpr int big_colon = 10;
constexpr int big_digit_columns = 3;
constexpr int big_digit_rows = 4;

/// The shapes of big digits on a character panel, with one symbol for the piece in each cell.
struct DigitArt {
    /// The digits 0 to 9 and then the signs stand side by side, four columns apart.
    std::array<std::u32string_view, big_digit_rows> rows;

    /// The symbol in one cell of a digit, counting from 0. Rows below the digit are blank.
    char32_t at(int number, int column, int row) const
    {
        const std::u32string_view symbols = rows.at(row);
        return symbols.empty() ? U' ' : symbols.at((big_digit_columns + 1) * number + column);
    }
};

/// Bold digits need a blank column between them. Narrow digits do not, but they take two more of
/// the panel's slots for custom glyphs.
enum class Weight { bold, narrow };

/// Whether the line is a number: digits and signs such as ':' and '.', and then at most a short
/// unit, as in "-3.5 °C".
bool is_number(std::u32string_view line);

/// Draws such a number in big digits, 2 to 4 rows high. The rows are all of one length, and the
/// unit stays small.
text::Lines enlarge(std::u32string_view line, int rows, Weight weight);

} // namespace lcdfb::draw
