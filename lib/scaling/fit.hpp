#pragma once

#include "pixel/image.hpp"
#include "scaling/denoiser.hpp"
#include "scaling/dither.hpp"
#include "scaling/line_art.hpp"

#include <optional>

/// Scaling and dithering pictures for a panel.
namespace lcdfb::scaling {

enum class Fit {
    contain, ///< As large as fits, with paper beside it.
    cover,   ///< Fills the panel, and is cropped.
    stretch, ///< Fills the panel, whatever the aspect ratio.
    none,    ///< Pixel for pixel.
};

struct Target {
    int width = 0;
    int height = 0;
    int levels = 2;
    Fit fit = Fit::contain;
    Dither dither = Dither::diffusion;
    bool dithers_line_art = true;
    std::uint8_t paper = pixel::white;
    /// Off for live frames, whose size must not depend on what they show.
    bool finds_enlarged_art = true;

    /// A picture with more pixels a side than this comes out no better. Empty if all count.
    std::optional<int> detail() const
    {
        return fit == Fit::none ? std::nullopt : std::optional(2 * std::max(width, height));
    }
};

/// The picture, centred, in the target's size and on its levels. One that is on those levels
/// already is dithered only if it has to shrink. With Fit::contain, a QR code or art that was
/// enlarged by a whole number gets a whole number of dots for each module.
pixel::Image fit(const pixel::Image& picture, const Target& target);

/// fit() for the frames of a film, which keeps what is still from flickering.
class FilmFitter {
public:
    explicit FilmFitter(const Target& target) : target_(target) {}

    pixel::Image fit(const pixel::Image& frame);
    /// The last frame again, with no dot held back.
    pixel::Image settle() const;

private:
    Target target_;
    Denoiser denoiser_;
    bool had_shading_ = false;
    pixel::Image last_;          ///< Scaled, but not yet on the target's levels.
    std::optional<Tones> tones_; ///< Its tones, if it is line art.
};

/// Each new pixel is the mean of the part of `area` that it covers.
pixel::Image resample(const pixel::Image& picture, pixel::Rect area, int width, int height);

} // namespace lcdfb::scaling
