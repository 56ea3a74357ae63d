#pragma once

#include "draw/inverse.hpp"
#include "draw/terminal/screen.hpp"

namespace lcdfb::draw {

/// The screen in the cells of a character panel, row by row, and without its cursor.
///
/// Reverse video has to share the slots with `others`. Where they are too few for a stretch of it,
/// only the blanks at its ends are inverted, or else its first character.
std::u32string cells_of(const Screen& screen, const Shapes& others);

} // namespace lcdfb::draw
