#pragma once

#include "pixel/image.hpp"

#include <optional>

/// These functions draw the characters for lines and blocks so that they join. A font's own glyphs
/// would leave gaps in a cell of another size.
namespace lcdfb::draw {

/// Draws a line or block character in black on white, out to the edges of the cell. Empty for any
/// other character.
std::optional<pixel::Image> draw_box_character(char32_t character, int width, int height);

/// The plain line for a heavy, double, dashed or rounded one. Other characters stay as they are.
char32_t light_form(char32_t character);

} // namespace lcdfb::draw
