#pragma once

#include "font/font.hpp"
#include "text/parser.hpp"

namespace lcdfb::commands {

/// Says once each that a character was drawn as a box, and that a pixel font is off its grid.
class FontWarnings {
public:
    /// Call it when the font has drawn the lines. No size is advised whose line is higher than
    /// `tallest_line`.
    void check(const font::Font& font, const text::Lines& lines, int tallest_line);

private:
    bool said_missing_ = false;
    bool said_off_grid_ = false;
};

} // namespace lcdfb::commands
