#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace lcdfb::pixel {

constexpr std::uint8_t black = 0;   ///< A dark dot, or an unlit one on an OLED.
constexpr std::uint8_t white = 255; ///< Clear glass, or a lit dot.

/// The largest width or height of a picture. Within it, the arithmetic of scaling fits in an int.
constexpr int longest_side = 32768;

struct Rect {
    int x = 0;
    int y = 0;
    int width = 0;
    int height = 0;

    int right() const { return x + width; }
    int bottom() const { return y + height; }
    bool empty() const { return width <= 0 || height <= 0; }
    bool operator==(const Rect&) const = default;
};

inline Rect intersection(Rect a, Rect b)
{
    const int x = std::max(a.x, b.x);
    const int y = std::max(a.y, b.y);
    const Rect common{x, y, std::min(a.right(), b.right()) - x,
                      std::min(a.bottom(), b.bottom()) - y};
    return common.empty() ? Rect{} : common;
}

inline Rect bounding_box(Rect a, Rect b)
{
    if (a.empty() || b.empty())
        return a.empty() ? b : a;
    const int x = std::min(a.x, b.x);
    const int y = std::min(a.y, b.y);
    return {x, y, std::max(a.right(), b.right()) - x, std::max(a.bottom(), b.bottom()) - y};
}

/// A gray picture with one byte for each pixel, stored in rows without padding.
struct Image {
    int width = 0;
    int height = 0;
    std::vector<std::uint8_t> pixels;

    Image() = default;
    Image(int columns, int rows, std::uint8_t fill = white)
        : width(columns), height(rows), pixels(static_cast<std::size_t>(columns) * rows, fill)
    {
    }

    Rect bounds() const { return {0, 0, width, height}; }
    std::uint8_t* row(int y) { return pixels.data() + std::ptrdiff_t{y} * width; }
    const std::uint8_t* row(int y) const { return pixels.data() + std::ptrdiff_t{y} * width; }
    std::uint8_t& at(int x, int y) { return row(y)[x]; }
    std::uint8_t at(int x, int y) const { return row(y)[x]; }
    bool operator==(const Image&) const = default;
};

/// Fills the part of `area` that lies within the image.
inline void fill(Image& image, Rect area, std::uint8_t gray)
{
    const Rect part = intersection(area, image.bounds());
    for (int y = part.y; y < part.bottom(); ++y)
        std::fill_n(image.row(y) + part.x, part.width, gray);
}

/// Copies `source` into the image, with its top left corner at `x`, `y`. Only pixels within `area`
/// are changed.
inline void paste(Image& image, Rect area, const Image& source, int x, int y)
{
    const Rect part = intersection(area, {x, y, source.width, source.height});
    for (int row = part.y; row < part.bottom(); ++row)
        std::copy_n(source.row(row - y) + (part.x - x), part.width, image.row(row) + part.x);
}

/// Swaps dark and light in an area of the image.
inline void invert(Image& image, Rect area)
{
    for (int y = area.y; y < area.bottom(); ++y) {
        for (int x = area.x; x < area.right(); ++x)
            image.at(x, y) = static_cast<std::uint8_t>(white - image.at(x, y));
    }
}

} // namespace lcdfb::pixel
