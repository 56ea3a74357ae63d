#pragma once

#include "pixel/image.hpp"

#include <span>

/// Rounds 8-bit grays to the grays that a panel can show. A panel has `levels` evenly spaced grays.
/// Level 0 is clear glass, and the last level is the darkest dot.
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

/// Writes the nearest_level() of each pixel to `out`. If `inverted`, it inverts each pixel first.
void quantise(std::span<const std::uint8_t> gray, int levels, bool inverted, std::uint8_t* out);

/// Dithers `area` to the panel's grays. The pattern is fixed, so that still areas stay still from
/// frame to frame. Pixels that already have one of those grays do not change.
void dither_ordered(Image& image, Rect area, int levels);

} // namespace lcdfb::pixel
