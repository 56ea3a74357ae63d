#pragma once

#include "codec/input.hpp"

#include <cstdint>

namespace lcdfb::codec {

/// The largest picture of a format that can be decoded on a board with 512 MB.
struct Limit {
    std::string_view format; ///< For messages.
    int megapixels = 0;
    int mebibytes = 0;

    std::size_t bytes() const { return static_cast<std::size_t>(mebibytes) << 20; }
    bool allows(std::int64_t width, std::int64_t height) const;

    /// These throw for what is over the limit, and name it.
    void check_size(const Input& input, std::int64_t width, std::int64_t height) const;
    void check_bytes(const Input& input, std::uint64_t count) const;
    /// Checks a regular file before it is read.
    void check_file(const Input& input) const;
};

/// For a decoder that takes the file piece by piece, and needs up to five bytes a pixel.
constexpr Limit streamed_limit(std::string_view format)
{
    return {format, 52, 200};
}

/// For a decoder that holds the whole file, and a second copy of the pixels.
constexpr Limit buffered_limit(std::string_view format)
{
    return {format, 26, 100};
}

} // namespace lcdfb::codec
