#pragma once

#include "font/face.hpp"

/// The fonts of the Linux console, in versions 1 and 2 of the PC Screen Font format.
namespace lcdfb::font {

bool is_psf(Bytes file);

/// It is enlarged by the largest whole number that keeps it within the size. Throws if the file is
/// damaged.
std::unique_ptr<Face> open_psf(Bytes file, const FaceSpec& spec);

} // namespace lcdfb::font
