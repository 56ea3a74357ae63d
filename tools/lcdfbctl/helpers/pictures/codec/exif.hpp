#pragma once

#include "codec/picture.hpp"

#include <string_view>

namespace lcdfb::codec {

constexpr int stored_upright = 1;

/// The orientation, 1 to 8, in an EXIF block.
int exif_orientation(std::string_view exif);

/// Turns and mirrors a picture as its orientation says.
Picture upright(Picture picture, int orientation);

} // namespace lcdfb::codec
