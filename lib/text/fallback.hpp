#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace lcdfb::text {

/// A line as a character panel can show it, a character a cell: ℃ is °C, 10⁶ is 10^6, ガ is カ and
/// its voicing mark, and whatever else takes no room is gone. The line is in NFC.
std::u32string spell_in_cells(std::u32string_view line);

/// The character that stands for all that look the same in 5x8 dots: Latin A for Cyrillic А.
char32_t usual_form(char32_t character);

/// A plainer character that a reader could take for this one. Asking again gives a plainer one
/// still, and the chain ends.
std::optional<char32_t> stand_in(char32_t character);

/// A character that shows this one of the built-in set with its dots and its ground swapped. It is
/// a private one, which unlike a defined glyph lasts in the framebuffer file.
char32_t inverse_of(char32_t character);
/// Empty unless it is such a private character.
std::optional<char32_t> plain_of_inverse(char32_t character);

/// A letter such as œ, whose plain spelling would take two cells.
bool is_ligature(char32_t character);

} // namespace lcdfb::text
