#pragma once

namespace lcdfb::pixel {

/// Rec. 601 weights that add up to 256, so that a gray stays exactly what it was. The result has
/// the samples' depth, up to 16 bits.
constexpr unsigned luma(unsigned red, unsigned green, unsigned blue)
{
    return (77 * red + 150 * green + 29 * blue + 128) >> 8;
}

} // namespace lcdfb::pixel
