#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace lcdfb::text {

/// Spells a line so that a character panel can show it, with one character a cell. ℃ becomes °C,
/// 10⁶ becomes 10^6, and ガ becomes カ and its voicing mark. Other characters of no width are
/// dropped. The line must be in NFC.
std::u32string spell_in_cells(std::u32string_view line);

/// Maps characters that look the same in 5x8 dots to one of them. Cyrillic А becomes Latin A.
char32_t usual_form(char32_t character);

/// Returns a plainer character that a reader could take for this one. Calling it on the result
/// gives a plainer one still, until the result is empty.
std::optional<char32_t> stand_in(char32_t character);

/// Returns a private-use character that shows this built-in character in reverse video. Unlike a
/// custom glyph, it can be stored in the framebuffer file.
char32_t inverse_of(char32_t character);
/// The reverse of inverse_of(). Empty for a character that inverse_of() never returns.
std::optional<char32_t> plain_of_inverse(char32_t character);

/// A letter such as œ, whose plain spelling would take two cells.
bool is_ligature(char32_t character);

} // namespace lcdfb::text
