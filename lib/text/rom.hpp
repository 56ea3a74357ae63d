#pragma once

#include "text/cell.hpp"

#include <optional>

namespace lcdfb::text {

/// Codes below this select a custom glyph. Codes 8 to 15 select the same glyphs as 0 to 7.
constexpr std::uint8_t first_rom_code = 0x10;

/// This noncharacter is sent as the same code whatever the charset. Each ROM has a different sign
/// at that code, so the sign on the panel tells which ROM a module has.
constexpr char32_t rom_mark = 0xfdd0;
constexpr std::uint8_t rom_mark_code = 0xf7;

/// Add a ROM code to this to send that code as it is, as on the Linux console. U+F0DF is code 223.
constexpr char32_t raw_codes = 0xf000;

struct RomCode {
    std::uint8_t code;
    bool confirmed; ///< False if the module may have another shape there.
};

std::optional<RomCode> find_in_rom(Charset charset, char32_t character);

/// The character at a code of the ROM, or '?' if Unicode lacks its shape. `code` is at least
/// first_rom_code.
char32_t rom_character(Charset charset, std::uint8_t code);

} // namespace lcdfb::text
