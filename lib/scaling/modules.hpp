#pragma once

#include "pixel/image.hpp"

#include <optional>

/// These functions find and scale pictures that are made of equal squares, called modules: QR codes
/// and enlarged pixel art. Such a picture stays legible only if each module gets the same whole
/// number of dots.
namespace lcdfb::scaling {

struct QrCode {
    pixel::Image modules; ///< Black and white, without the quiet zone.
    int margin = 0;       ///< How many modules of quiet zone the picture has.
};

/// Returns the code if the picture is an upright QR code and nothing else, in any size and colours.
std::optional<QrCode> find_qr_code(const pixel::Image& picture);

/// Scales the code to be as large as fits in `room`. Empty if even one dot a module is too much.
///
/// The scale leaves room for the picture's own margin, counted as 1 to 4 modules. So a code with a
/// narrower margin may come out larger. The result then gets as much of a full quiet zone as fits.
std::optional<pixel::Image> scale_qr_code(const QrCode& code, pixel::Rect room);
/// Scales pixel art in the same way. Empty if it does not fit, or if the picture was not enlarged
/// by a whole number. The picture may lose some of its margin.
std::optional<pixel::Image> scale_enlarged_art(const pixel::Image& picture, pixel::Rect room);

} // namespace lcdfb::scaling
