#pragma once

#include "pixel/image.hpp"

namespace lcdfb::draw {

/// A big digit or colon, black on white and smooth, in the middle of the room that a digit has.
/// A colon is a third as wide.
pixel::Image draw_big_number(int number, int digit_width, int height);

} // namespace lcdfb::draw
