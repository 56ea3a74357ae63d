#include "codec/exif.hpp"

#include "codec/numbers.hpp"
#include "pixel/orientation.hpp"

#include <array>

namespace lcdfb::codec {

int exif_orientation(std::string_view exif)
{
    constexpr unsigned orientation_tag = 0x0112;
    constexpr unsigned entry_size = 12;
    constexpr std::string_view optional_prefix("Exif\0\0", 6);
    if (exif.starts_with(optional_prefix))
        exif.remove_prefix(optional_prefix.size());

    const Endian endian = exif.starts_with("MM") ? Endian::big : Endian::little;
    const std::uint64_t directory = number_at(exif, 4, 4, endian);
    for (std::uint64_t i = 0; i < number_at(exif, directory, 2, endian); ++i) {
        const std::uint64_t entry = directory + 2 + i * entry_size;
        if (number_at(exif, entry, 2, endian) == orientation_tag)
            return static_cast<int>(number_at(exif, entry + 8, 2, endian));
    }
    return stored_upright;
}

Picture upright(Picture picture, int orientation)
{
    // These are the turns for EXIF's orientations 2 to 8.
    constexpr std::array<pixel::Orientation, 7> turns{
        {{0, true}, {180, false}, {180, true}, {270, true}, {90, false}, {90, true}, {270, false}}};
    if (orientation <= stored_upright || orientation > 8)
        return picture;

    const pixel::Orientation turn = turns[orientation - 2];
    for (pixel::Image* plane : {&picture.gray, &picture.alpha}) {
        const pixel::Image stored = std::move(*plane);
        *plane = turn.swaps_axes() ? pixel::Image(stored.height, stored.width)
                                   : pixel::Image(stored.width, stored.height);
        if (!stored.pixels.empty())
            orient(stored, turn, *plane);
    }
    return picture;
}

} // namespace lcdfb::codec
