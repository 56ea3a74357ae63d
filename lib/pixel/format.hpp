#pragma once

#include "base/types.hpp"
#include "pixel/image.hpp"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lcdfb::pixel {

/// The formats that clients draw in. Pixels of several bytes are in the machine's byte order.
enum class Format {
    gray8,
    mono1, ///< Bit 7 is the leftmost pixel, and 1 is white. Each row starts on a byte.
    rgb565,
    xrgb8888,
    text, ///< One 32-bit Unicode code point for each character cell.
};

std::string_view name_of(Format format);
std::optional<Format> format_named(std::string_view name);
std::vector<std::string> format_names();

/// Bytes in a row of `width` pixels or cells.
std::size_t stride_of(Format format, int width);

constexpr bool is_colour(Format format)
{
    return format == Format::rgb565 || format == Format::xrgb8888;
}

/// Converts `area` of `buffer` into `gray`. Both have the same width and height. `format` must not
/// be Format::text.
void to_gray(Format format, Bytes buffer, Rect area, Image& gray);

/// Converts `gray` into `buffer`. Both have the same width and height. `format` must not be
/// Format::text.
void from_gray(const Image& gray, Format format, std::span<std::uint8_t> buffer);

} // namespace lcdfb::pixel
