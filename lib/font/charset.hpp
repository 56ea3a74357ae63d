#pragma once

#include <map>

struct FT_FaceRec_;

namespace lcdfb::font {

/// The glyph index of each character in a font that has no Unicode map, such as one in KOI8-R.
std::map<char32_t, unsigned> map_to_unicode(FT_FaceRec_* face);

} // namespace lcdfb::font
