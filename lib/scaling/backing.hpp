#pragma once

#include "scaling/fit.hpp"

namespace lcdfb::scaling {

/// Puts the panel's paper behind a picture, or behind each frame of a film. An icon of one colour
/// that would be lost against the paper is drawn in ink.
class Backing {
public:
    explicit Backing(const Target& target) : target_(target) {}

    /// `alpha` is 255 where the picture is opaque, or empty if all of it is.
    pixel::Image flatten(pixel::Image gray, const pixel::Image& alpha);

private:
    bool is_lost(const pixel::Image& gray, const pixel::Image& alpha, int most_alpha) const;

    Target target_;
    bool inks_ = true; ///< Ends with the first frame that is no such icon, so nothing flickers.
};

} // namespace lcdfb::scaling
