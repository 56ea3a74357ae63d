#pragma once

#include "font/font.hpp"
#include "text/parser.hpp"

namespace lcdfb::commands {

/// Warns if a character was drawn as a box, or if a pixel font is used at a size that distorts it.
/// Each warning is given once.
class FontWarnings {
public:
    /// Call this after the font has drawn the lines. The warnings suggest only sizes whose lines
    /// are no taller than `tallest_line`.
    void check(const font::Font& font, const text::Lines& lines, int tallest_line);

private:
    bool said_missing_ = false;
    bool said_off_grid_ = false;
};

} // namespace lcdfb::commands
