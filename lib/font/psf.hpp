#pragma once

#include "font/face.hpp"

/// Reads the fonts of the Linux console, in versions 1 and 2 of the PC Screen Font (PSF) format.
namespace lcdfb::font {

bool is_psf(Bytes file);

/// The font is enlarged by the largest whole factor that keeps it within `spec.size`. Throws if the
/// file is damaged.
std::unique_ptr<Face> open_psf(Bytes file, const FaceSpec& spec);

} // namespace lcdfb::font
