#pragma once

#include "pixel/image.hpp"

namespace lcdfb::draw {

/// Draws a big digit or colon in black on white, with smooth edges, centred in the space for one
/// digit. A colon's picture is a third as wide as a digit's.
pixel::Image draw_big_number(int number, int digit_width, int height);

} // namespace lcdfb::draw
