#pragma once

#include "pixel/image.hpp"

#include <string>

namespace lcdfb::codec {

/// Both formats are written with 8-bit grays.
std::string to_png(const pixel::Image& picture);
std::string to_pgm(const pixel::Image& picture);

} // namespace lcdfb::codec
