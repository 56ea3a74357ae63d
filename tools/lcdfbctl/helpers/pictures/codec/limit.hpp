#pragma once

#include "base/error.hpp"
#include "codec/input.hpp"
#include "pixel/image.hpp"

namespace lcdfb::codec {

/// The largest picture of a format that can be decoded on a board with 512 MB.
struct Limit {
    std::string_view format; ///< For messages.
    int megapixels = 52;

    /// Returns the size, or throws and names the limit.
    pixel::Rect check(const Input& input, std::int64_t width, std::int64_t height) const
    {
        if (width <= 0 || height <= 0)
            throw Error("{} is {}x{} and so has no pixels; check what wrote it", input.name(),
                        width, height);
        if (std::max(width, height) > pixel::longest_side ||
            width * height > megapixels * std::int64_t{1'000'000})
            throw Error("{} is {}x{}, over the limit of {} megapixels and {} pixels a side for {}; "
                        "scale it down first",
                        input.name(), width, height, megapixels, pixel::longest_side, format);
        return {0, 0, static_cast<int>(width), static_cast<int>(height)};
    }
};

/// The limit for a decoder that holds several copies of the pixels.
constexpr int buffered_megapixels = 26;
/// The limit for a decoder that holds all of its input in memory.
constexpr std::size_t buffered_bytes = std::size_t{100} << 20;
/// The limits for lcdfbctl-pixbuf, since a picture's header does not tell what it will need.
constexpr int converter_mebibytes = 300;
constexpr int converter_seconds = 20;

} // namespace lcdfb::codec
