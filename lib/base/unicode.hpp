#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace lcdfb {

constexpr char32_t replacement_character = U'\uFFFD';
constexpr char32_t byte_order_mark = U'\uFEFF';

/// Takes a character off `bytes`, which must not be empty. If they do not start with valid UTF-8,
/// it takes one byte and returns nothing.
std::optional<char32_t> take_utf8(std::string_view& bytes);

/// Each byte that is not part of valid UTF-8 becomes the replacement character.
std::u32string decode_utf8(std::string_view text);

/// Values that are not Unicode scalars become the replacement character.
std::string encode_utf8(std::u32string_view text);

bool is_utf8(std::string_view bytes);

std::u32string decode_latin1(std::string_view bytes);

/// Whether a terminal would act on the character: the C0 controls, DEL and the C1 controls.
constexpr bool is_control(char32_t character)
{
    return character < 0x20 || (character >= 0x7f && character < 0xa0);
}

/// Returns the text as one line of valid UTF-8, with control characters spelt out as \xNN.
std::string printable(std::string_view text);

/// Names a character for a message, as in 'é' (U+00E9).
std::string name_character(char32_t character);

} // namespace lcdfb
