#pragma once

#include "pixel/image.hpp"

#include <string_view>

namespace lcdfb::font {

/// X11's font "fixed" draws the dots of these as small crosses, which at the size of a panel's dots
/// read as plus signs.
constexpr std::u32string_view dotted_punctuation = U".:;·";

/// Makes each such cross a square of 2x2 dots, which stands on the cross's middle row.
void square_crosses(pixel::Image& glyph);

} // namespace lcdfb::font
