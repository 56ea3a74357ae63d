#pragma once

#include "draw/terminal/screen.hpp"

#include <set>

/// These functions decide how to show a terminal's background colours ("grounds") with only paper
/// and ink.
namespace lcdfb::draw {

/// Returns the grounds to draw as reverse video. Black is paper, and light colours are ink. A dark
/// colour becomes the opposite of the ground that it borders on most. So blue stands out both on a
/// black screen and in a white dialogue box.
std::set<Colour> inked_grounds(const Screen& screen);

/// The gray for a reversed ground, on white paper. With enough `levels`, each hue has its own gray.
std::uint8_t gray_of_ground(Colour ground, int levels);

} // namespace lcdfb::draw
