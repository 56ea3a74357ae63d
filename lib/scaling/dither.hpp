#pragma once

#include "pixel/image.hpp"

namespace lcdfb::scaling {

enum class Dither { diffusion, ordered, none };

/// The closest of a panel's grays. `gray` may lie beyond black or white.
std::uint8_t nearest_gray(int gray, int levels);

/// Moves `area` of the picture onto a panel's grays.
void move_to_levels(pixel::Image& picture, pixel::Rect area, int levels, Dither dither);

} // namespace lcdfb::scaling
