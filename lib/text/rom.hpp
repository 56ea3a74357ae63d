#pragma once

#include "text/cell.hpp"

#include <optional>

namespace lcdfb::text {

/// Codes below this select a custom glyph; the upper eight mirror the lower.
constexpr std::uint8_t first_rom_code = 0x10;

/// A noncharacter that is sent as the same code whatever the charset. Each ROM has another sign
/// there, so the glass tells which one a module has.
constexpr char32_t rom_mark = 0xfdd0;
constexpr std::uint8_t rom_mark_code = 0xf7;

/// This plus a code of the ROM is sent as that code, as on the Linux console: U+F0DF is 223.
constexpr char32_t raw_codes = 0xf000;

struct RomCode {
    std::uint8_t code;
    bool confirmed; ///< False if the module may have another shape there.
};

std::optional<RomCode> find_in_rom(Charset charset, char32_t character);

/// '?' for a shape that Unicode lacks. `code` is at least first_rom_code.
char32_t rom_character(Charset charset, std::uint8_t code);

} // namespace lcdfb::text
