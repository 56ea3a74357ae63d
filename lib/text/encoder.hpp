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

/// Fills `wanted`, which has as many codes as `cells`, with the RAM that shows them best.
///
/// A character comes from the ROM, else from the built-in set through a slot, else it becomes the
/// nearest ROM character, else '?'; a control is blank. Dots get a slot, else the nearest slot of
/// dots or blank, and the blocks from ▁ to █ count as dots. A glyph that `held` has and that is
/// still needed keeps its slot, unless it is dots and others are needed more, or a ligature has no
/// other room. Slots that `held` does not show are given away before those that it does. Allocates
/// nothing after the first call.
///
/// Where a cell has 7 `rows`, the built-in set is fitted to them, and dots lose their eighth.
void encode(Charset charset, std::span<const Cell> cells, const CharacterRam& held,
            CharacterRam& wanted, int rows = cell_height);

/// Whether the ROM has neither the character nor one that is near it. Without a slot it is '?'.
bool rom_lacks(Charset charset, char32_t character);

/// What `ram` shows.
std::vector<Cell> decode(Charset charset, const CharacterRam& ram);

} // namespace lcdfb::text
