#pragma once

#include "pixel/image.hpp"
#include "scaling/denoiser.hpp"
#include "scaling/dither.hpp"
#include "scaling/line_art.hpp"

#include <optional>

/// This library scales and dithers pictures and films to suit a panel.
namespace lcdfb::scaling {

enum class Fit {
    contain, ///< As large as fits, with paper beside it.
    cover,   ///< Fills the panel, and is cropped.
    stretch, ///< Fills the panel, whatever the aspect ratio.
    none,    ///< Pixel for pixel.
};

/// The panel or area that a picture is for, and how the picture is to be fitted to it.
struct Target {
    int width = 0;
    int height = 0;
    int levels = 2;
    Fit fit = Fit::contain;
    Dither dither = Dither::diffusion;
    /// If this is false, line art is detected and kept crisp. Choosing a dither turns that off.
    bool dithers_line_art = true;
    std::uint8_t paper = pixel::white;
    /// Turn this off for live frames, whose size must not depend on what they show.
    bool finds_enlarged_art = true;

    /// How many pixels a side are worth decoding, since more would not improve the result. Empty if
    /// every pixel is needed.
    std::optional<int> detail() const
    {
        return fit == Fit::none ? std::nullopt : std::optional(2 * std::max(width, height));
    }
};

/// Returns the picture centred in the target's size, with only the target's grays. A picture that
/// has only those grays already is dithered only if it has to shrink.
///
/// With Fit::contain, each square of a QR code gets the same whole number of dots. So does each
/// square of pixel art that was enlarged by a whole number. Such a picture may not fill the target.
pixel::Image fit(const pixel::Image& picture, const Target& target);

/// Fits the frames of a film as fit() does, and keeps the still parts from flickering.
///
/// Line art is kept crisp only if it is nearly black and white. Once any frame has had shading, all
/// later frames are dithered.
class FilmFitter {
public:
    explicit FilmFitter(const Target& target) : target_(target) {}

    pixel::Image fit(const pixel::Image& frame);
    /// Returns the last frame again, without the noise filter.
    pixel::Image settle() const;

private:
    Target target_;
    Denoiser denoiser_;
    bool had_shading_ = false;
    pixel::Image last_;          ///< The last frame, scaled but not yet dithered.
    std::optional<Tones> tones_; ///< The last frame's tones, if it is line art.
};

/// Scales `area` of the picture. Each new pixel is the mean of the part that it covers.
pixel::Image resample(const pixel::Image& picture, pixel::Rect area, int width, int height);

} // namespace lcdfb::scaling
