#pragma once

#include "pixel/image.hpp"

#include <string>
#include <vector>

namespace lcdfb::draw {

/// Draws the test card for a graphic panel. It has a border on the outermost dots, a wedge in the
/// top left corner, the size in writing, and stripes one dot wide. Each gray shows along the
/// bottom, with the darkest on the left. On black paper, the marks are lit.
pixel::Image test_card(int width, int height, int levels, std::uint8_t paper = pixel::white);

/// Returns the test card for a character panel. Each row has its number at both ends, with letters
/// in between that run on from row to row. The last row also shows text::rom_mark.
std::vector<std::u32string> character_test_card(int columns, int rows);

} // namespace lcdfb::draw
