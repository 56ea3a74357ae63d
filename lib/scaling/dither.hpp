#pragma once

#include "pixel/image.hpp"

namespace lcdfb::scaling {

enum class Dither { diffusion, ordered, none };

/// Returns the closest of a panel's grays. `gray` may be below 0 or above 255.
std::uint8_t nearest_gray(int gray, int levels);

/// Changes `area` of the picture so that it has only the grays that a panel can show.
void move_to_levels(pixel::Image& picture, pixel::Rect area, int levels, Dither dither);

} // namespace lcdfb::scaling
