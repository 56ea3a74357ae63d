#pragma once

#include "text/cell.hpp"

#include <optional>

namespace lcdfb::text {

/// The built-in 5x8 set: ASCII, Latin-1, Cyrillic, block elements, and what the ROMs hold.
std::optional<Glyph> built_in_glyph(char32_t character);

} // namespace lcdfb::text
