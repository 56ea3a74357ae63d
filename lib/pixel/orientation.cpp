#include "pixel/orientation.hpp"

namespace lcdfb::pixel {

void orient(const Image& picture, Orientation orientation, Image& glass)
{
    // Each turn reads the picture from one corner, along one of its edges.
    const bool from_bottom = orientation.degrees == 90 || orientation.degrees == 180;
    const bool from_right = (orientation.degrees >= 180) != orientation.mirror;
    const std::ptrdiff_t across = from_right ? -1 : 1;
    const std::ptrdiff_t down = from_bottom ? -picture.width : picture.width;
    const std::uint8_t* corner =
        picture.row(from_bottom ? picture.height - 1 : 0) + (from_right ? picture.width - 1 : 0);

    const std::ptrdiff_t next_dot = orientation.swaps_axes() ? down : across;
    const std::ptrdiff_t next_row = orientation.swaps_axes() ? across : down;
    const int width = glass.width;
    for (int y = 0; y < glass.height; ++y) {
        const std::uint8_t* from = corner + y * next_row;
        std::uint8_t* to = glass.row(y);
        for (int x = 0; x < width; ++x)
            to[x] = from[x * next_dot];
    }
}

} // namespace lcdfb::pixel
