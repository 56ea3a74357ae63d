#pragma once

#include "draw/terminal/screen.hpp"

#include <set>

/// Showing a terminal's coloured grounds with nothing but paper and ink.
namespace lcdfb::draw {

/// The grounds to draw as reverse video. Black is paper, and light colours are ink. A dark colour
/// is the opposite of what it borders on most, so blue stands out on black and in a white dialogue.
std::set<Colour> inked_grounds(const Screen& screen);

/// The gray of such a ground on white paper. Where there are enough `levels`, each hue has its own.
std::uint8_t gray_of_ground(Colour ground, int levels);

} // namespace lcdfb::draw
