#pragma once

#include "text/parser.hpp"

#include <array>

namespace lcdfb::draw {

/// Big numbers are 0 to 9, and this one.
constexpr int big_colon = 10;
constexpr int big_digit_columns = 3;
constexpr int big_digit_rows = 4;

/// Digits of cells, drawn with a symbol for each piece.
struct DigitArt {
    /// 0 to 9 and then the signs, four columns apart.
    std::array<std::u32string_view, big_digit_rows> rows;

    /// Counts from 0. Blank below the digits.
    char32_t at(int number, int column, int row) const
    {
        const std::u32string_view symbols = rows.at(row);
        return symbols.empty() ? U' ' : symbols.at((big_digit_columns + 1) * number + column);
    }
};

/// Bold digits have a blank column between them. Narrow ones need none, but take two more slots.
enum class Weight { bold, narrow };

/// Digits with signs such as ':' and '.', and then at most a short unit, as in "-3.5 °C".
bool is_number(std::u32string_view line);

/// Such a line as `rows` rows of one length, from 2 to 4. The unit stays small.
text::Lines enlarge(std::u32string_view line, int rows, Weight weight);

} // namespace lcdfb::draw
