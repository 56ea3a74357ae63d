#pragma once

#include "pixel/image.hpp"

#include <string>
#include <vector>

namespace lcdfb::draw {

/// A border on the outermost dots, a wedge in the top left corner, the size in writing, single-dot
/// stripes, and along the bottom each gray in turn, the darkest on the left. On black paper the
/// marks are lit.
pixel::Image test_card(int width, int height, int levels, std::uint8_t paper = pixel::white);

/// Each row has its number at both ends, and letters that run on from row to row in between. The
/// last ends in text::rom_mark.
std::vector<std::u32string> character_test_card(int columns, int rows);

} // namespace lcdfb::draw
