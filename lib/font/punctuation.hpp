#pragma once

#include "pixel/image.hpp"

#include <string_view>

namespace lcdfb::font {

/// X11's font "fixed" draws the dots in these characters as small crosses. A panel's dots are so
/// large that the crosses look like plus signs.
constexpr std::u32string_view dotted_punctuation = U".:;·";

/// Replaces each such cross with a square of 2x2 dots, whose lower row is the cross's middle row.
void square_crosses(pixel::Image& glyph);

} // namespace lcdfb::font
