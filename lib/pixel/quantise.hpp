#pragma once

#include "pixel/image.hpp"

#include <span>

/// A panel shows `levels` grays, evenly spread: level 0 is clear glass, the last the darkest dot.
namespace lcdfb::pixel {

constexpr int nearest_level(std::uint8_t gray, int levels)
{
    return ((white - gray) * (levels - 1) + 127) / 255;
}

constexpr std::uint8_t gray_of_level(int level, int levels)
{
    return static_cast<std::uint8_t>(((levels - 1 - level) * 255 + (levels - 1) / 2) /
                                     (levels - 1));
}

/// nearest_level() of each pixel; of its negative if `inverted`.
void quantise(std::span<const std::uint8_t> gray, int levels, bool inverted, std::uint8_t* out);

/// Moves `area` onto the panel's grays with a fixed pattern, so that still areas stay still from
/// frame to frame. Pixels that are on those grays already do not change.
void dither_ordered(Image& image, Rect area, int levels);

} // namespace lcdfb::pixel
