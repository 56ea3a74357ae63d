#pragma once

#include "pixel/image.hpp"

#include <optional>

namespace lcdfb::scaling {

/// The two grays that line art is drawn in.
struct Tones {
    int ground = pixel::white;
    int ink = pixel::black;
};

/// Returns the tones if `area` is line art, such as a QR code, a logo or a screenshot of text. Line
/// art is ink on a plain background, with other grays only along the edges. Dithering would only
/// fray it.
std::optional<Tones> find_line_art(const pixel::Image& picture, pixel::Rect area);

/// Makes the darker tone black and the lighter tone white, whatever their colours were. Strokes in
/// other colours are drawn solid, and so are lines that scaling has made thinner than a dot.
///
/// Faint areas and pale shapes that touch no ink stay gray, for the caller to dither. The whole
/// picture stays gray if its lines would run together.
void threshold_line_art(pixel::Image& picture, Tones tones);

} // namespace lcdfb::scaling
