#pragma once

#include "pixel/image.hpp"

namespace lcdfb::pixel {

/// How a picture is placed on the glass. It is first mirrored left to right, and then turned
/// clockwise.
struct Orientation {
    int degrees = 0; ///< 0, 90, 180 or 270.
    bool mirror = false;

    bool swaps_axes() const { return degrees % 180 != 0; }
    /// Returns the orientation that applies this one and then exchanges rows and columns.
    Orientation transposed() const { return {270 - degrees, !mirror}; }
    bool operator==(const Orientation&) const = default;
};

/// Mirrors and turns `picture` into `glass`, which must have the size of the turned picture.
void orient(const Image& picture, Orientation orientation, Image& glass);

} // namespace lcdfb::pixel
