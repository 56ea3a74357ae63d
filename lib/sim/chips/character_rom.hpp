#pragma once

#include <cstdint>
#include <string_view>

namespace lcdfb::sim {

/// Returns the character that a code from 0x10 up shows, or the replacement character if Unicode
/// has nothing like it.
using CharacterRom = char32_t(std::uint8_t code);

/// Finds a ROM by its name in a spec. For an unknown name, it throws an Error that lists the names.
CharacterRom* find_rom(std::string_view name);

} // namespace lcdfb::sim
