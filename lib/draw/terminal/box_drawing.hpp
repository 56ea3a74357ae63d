#pragma once

#include "pixel/image.hpp"

#include <optional>

/// The characters for lines and blocks. A font's own would leave gaps in a cell of another size.
namespace lcdfb::draw {

/// Black on white, out to the edges of the cell. Empty for any other character.
std::optional<pixel::Image> draw_box_character(char32_t character, int width, int height);

/// The plain line for a heavy, double, dashed or rounded one. Other characters stay as they are.
char32_t light_form(char32_t character);

} // namespace lcdfb::draw
