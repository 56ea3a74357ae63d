#pragma once

#include "text/cell.hpp"

#include <span>
#include <vector>

namespace lcdfb::text {

constexpr int glyph_slots = 8;

/// The RAM of a character controller. Codes below glyph_slots show the glyph in that slot.
struct CharacterRam {
    std::vector<std::uint8_t> codes; ///< A cell each, row by row.
    std::array<Glyph, glyph_slots> glyphs{};
};

/// Fills `wanted` with the RAM that shows `cells` best. `wanted` has as many codes as there are
/// cells, and `held` is the RAM that the chip has now. Nothing is allocated after the first call.
///
/// A character takes the first of these that is possible: its code in the ROM, a slot with its
/// built-in glyph, the nearest character in the ROM, or '?'. A control character is blank.
///
/// A pattern of dots takes a slot. If it gets none, it shows as the nearest pattern that has a
/// slot, or as a blank. The blocks from ▁ to █ count as patterns.
///
/// A glyph in `held` keeps its slot while it is needed, with two exceptions. A pattern gives way to
/// glyphs that are needed more, and any glyph gives way to a ligature that has no other room. Slots
/// that are not on show are reused first.
///
/// If cells have 7 `rows`, the built-in glyphs are fitted to that, and patterns lose their eighth
/// row.
void encode(Charset charset, std::span<const Cell> cells, const CharacterRam& held,
            CharacterRam& wanted, int rows = cell_height);

/// Whether the ROM has neither the character nor a similar one. Such a character shows as '?'
/// unless it gets a slot.
bool rom_lacks(Charset charset, char32_t character);

/// Returns the cells that `ram` shows.
std::vector<Cell> decode(Charset charset, const CharacterRam& ram);

} // namespace lcdfb::text
