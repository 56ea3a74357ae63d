#pragma once

#include <cmath>
#include <optional>

struct FT_FaceRec_;

namespace lcdfb::font {

/// Describes the grid of square dots from which the outlines of a pixel font are made.
struct DotGrid {
    double dots_per_em = 0; ///< Not always a whole number.
    double rise = 0;        ///< How far the nearest grid line is above the baseline, in dots.

    /// Returns the size at which each dot of the font is one dot of the panel.
    int size() const { return static_cast<int>(std::lround(dots_per_em)); }
};

/// Returns the grid of a pixel font, or nothing for an ordinary font. No table in a font file
/// records the grid, so it is worked out from the outlines.
std::optional<DotGrid> find_dot_grid(FT_FaceRec_* face);

} // namespace lcdfb::font
