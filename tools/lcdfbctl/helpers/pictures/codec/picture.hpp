#pragma once

#include "pixel/image.hpp"

namespace lcdfb::codec {

/// A decoded picture, as grays and their opacity.
struct Picture {
    pixel::Image gray;
    pixel::Image alpha; ///< 255 is opaque. This may be empty if the whole picture is opaque.

    /// Stores `count` pixels of row `y`, in every `step`th column from `x`. A pixel is one byte of
    /// gray or three of colour, with alpha after it if the number of `channels` is even.
    void set_row(int y, const std::uint8_t* samples, int channels, int count, int x = 0,
                 int step = 1);
    /// Returns `alpha`, after making it fully opaque if it was empty.
    pixel::Image& full_alpha();
};

} // namespace lcdfb::codec
