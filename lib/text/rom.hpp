#pragma once

#include "text/cell.hpp"

#include <optional>

namespace lcdfb::text {

/// Codes below this select a custom glyph; the upper eight mirror the lower.
constexpr std::uint8_t first_rom_code = 0x10;

struct RomCode {
    std::uint8_t code;
    bool confirmed; ///< False if it is known only from a related chip's ROM.
};

std::optional<RomCode> find_in_rom(Charset charset, char32_t character);

/// '?' for a shape that Unicode lacks. `code` is at least first_rom_code.
char32_t rom_character(Charset charset, std::uint8_t code);

} // namespace lcdfb::text
