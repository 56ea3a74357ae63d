#pragma once

namespace lcdfb::pixel {

/// Converts a colour to gray. The Rec. 601 weights are scaled to add up to 256, so that a gray
/// stays exactly the same. The result has as many bits as the samples, up to 16.
constexpr unsigned luma(unsigned red, unsigned green, unsigned blue)
{
    return (77 * red + 150 * green + 29 * blue + 128) >> 8;
}

} // namespace lcdfb::pixel
