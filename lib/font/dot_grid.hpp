#pragma once

#include <cmath>
#include <optional>

struct FT_FaceRec_;

namespace lcdfb::font {

/// The square dots that the outlines of a pixel font are made of.
struct DotGrid {
    double dots_per_em = 0; ///< Not always a whole number.
    double rise = 0;        ///< Of the grid's nearest line above the baseline, in dots.

    /// The size that stands for one dot of the panel to each of the font's.
    int size() const { return static_cast<int>(std::lround(dots_per_em)); }
};

/// Empty for an ordinary font. No table of a font says this, so it is read from the outlines.
std::optional<DotGrid> find_dot_grid(FT_FaceRec_* face);

} // namespace lcdfb::font
