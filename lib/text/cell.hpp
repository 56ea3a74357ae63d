#pragma once

#include <array>
#include <cstdint>

namespace lcdfb::text {

constexpr int cell_width = 5;
constexpr int cell_height = 8;

/// The dots of one cell, as rows from the top. Bit 4 is the leftmost dot, and a set bit is dark.
using Glyph = std::array<std::uint8_t, cell_height>;

/// The content of one position on a character panel: either a character or a pattern of dots.
struct Cell {
    static constexpr char32_t no_character = 0;

    char32_t character = U' ';
    Glyph dots{}; ///< Only with no_character.

    bool operator==(const Cell&) const = default;
};

/// The character sets that controllers have in ROM. `ascii` is the part that they all share, for a
/// module whose ROM is unknown.
enum class Charset { ks0073, hd44780_a00, hd44780_a02, st7066_0b, ascii };

} // namespace lcdfb::text
