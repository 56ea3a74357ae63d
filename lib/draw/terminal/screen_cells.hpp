#pragma once

#include "draw/inverse.hpp"
#include "draw/terminal/screen.hpp"

namespace lcdfb::draw {

/// Returns the screen as the cells of a character panel, row by row, without the cursor.
///
/// Each different reversed character takes a slot, and `others` take slots too. If too few are left
/// for a stretch of reverse video, only the blanks at its ends are reversed. If it has no such
/// blanks, only its first character is reversed.
std::u32string cells_of(const Screen& screen, const Shapes& others);

} // namespace lcdfb::draw
