#pragma once

#include "scaling/fit.hpp"

namespace lcdfb::scaling {

/// Fills the transparent parts of a picture, or of each frame of a film, with the panel's paper. An
/// icon of one colour that is close to the paper's would be invisible, so it is drawn in ink.
class Backing {
public:
    explicit Backing(const Target& target) : target_(target) {}

    /// `alpha` is 255 where the picture is opaque, or empty if all of it is.
    pixel::Image flatten(pixel::Image gray, const pixel::Image& alpha);

private:
    bool is_lost(const pixel::Image& gray, const pixel::Image& alpha, int most_alpha) const;

    Target target_;
    /// Whether to draw in ink. The first frame that is not such an icon clears this for good, so
    /// that a film does not flicker.
    bool inks_ = true;
};

} // namespace lcdfb::scaling
