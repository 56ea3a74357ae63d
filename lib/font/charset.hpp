#pragma once

#include <map>

struct FT_FaceRec_;

namespace lcdfb::font {

/// Returns the glyph index of each character, for a font that has no Unicode map. A font in KOI8-R
/// is an example.
std::map<char32_t, unsigned> map_to_unicode(FT_FaceRec_* face);

} // namespace lcdfb::font
