#pragma once

#include "text/cell.hpp"

#include <optional>

namespace lcdfb::text {

/// The built-in 5x8 set: Latin up to Extended-A, Greek, Cyrillic, katakana, blocks and symbols.
std::optional<Glyph> built_in_glyph(char32_t character, int rows = cell_height);

/// The dots of a cell. The ROMs' own shapes are not public, so characters take the built-in ones.
Glyph glyph_of(const Cell& cell, int rows = cell_height);

/// Returns the glyph with dark and light swapped in its first `rows` rows.
Glyph reversed(Glyph glyph, int rows = cell_height);

/// Fits a glyph to glass whose cells have 7 or 8 `rows`. If the glyph needs an eighth row that the
/// glass lacks, its least important row is dropped.
Glyph fitted(Glyph glyph, int rows);

} // namespace lcdfb::text
