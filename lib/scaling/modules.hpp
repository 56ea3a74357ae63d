#pragma once

#include "pixel/image.hpp"

#include <optional>

/// Pictures that are made of equal squares, called modules. They stay legible only if each module
/// gets the same whole number of dots.
namespace lcdfb::scaling {

struct QrCode {
    pixel::Image modules; ///< Black and white, without the quiet zone.
    int margin = 0;       ///< How many modules of quiet zone the picture has.
};

/// The code, if the picture is an upright QR code and nothing else, in any size and colours.
std::optional<QrCode> find_qr_code(const pixel::Image& picture);

/// Each of these is as large as fits in `room`, and is empty if even one dot a module is too much.
/// The code gets as much of a full quiet zone as there is room for.
std::optional<pixel::Image> scale_qr_code(const QrCode& code, pixel::Rect room);
/// Also empty unless the picture was enlarged by a whole number. It may lose some of its margin.
std::optional<pixel::Image> scale_enlarged_art(const pixel::Image& picture, pixel::Rect room);

} // namespace lcdfb::scaling
