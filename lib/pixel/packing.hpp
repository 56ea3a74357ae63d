#pragma once

#include "pixel/image.hpp"

#include <span>

namespace lcdfb::pixel {

/// The RAM layouts of the graphic controllers.
enum class Packing {
    page,                     ///< A byte is 8 dots of a column, the top one in bit 0.
    page_from_columns,        ///< The same bytes, from lines that are columns of the RAM.
    page_four_planes,         ///< Four such bytes a column, with weights 8, 4, 2 and 1.
    two_bytes_three_pixels,   ///< AAAAABBB BB-CCCCC
    three_bytes_three_pixels, ///< AAAAA--- BBBBB--- CCCCC---
    word,                     ///< 16 dots of a row in two bytes, the leftmost in the first's bit 7.
    nibbles,                  ///< AAAABBBB
    four_nibbles,             ///< AAAABBBB CCCCDDDD
};

/// The smallest block of dots that can be written to a RAM, and the number of bytes that hold it.
struct Unit {
    int width;
    int height;
    int bytes;
};

constexpr Unit unit_of(Packing packing)
{
    switch (packing) {
    case Packing::page:
    case Packing::page_from_columns:
        return {1, 8, 1};
    case Packing::page_four_planes:
        return {1, 8, 4};
    case Packing::two_bytes_three_pixels:
        return {3, 1, 2};
    case Packing::three_bytes_three_pixels:
        return {3, 1, 3};
    case Packing::nibbles:
        return {2, 1, 1};
    case Packing::four_nibbles:
        return {4, 1, 2};
    case Packing::word:
        break;
    }
    return {16, 1, 2};
}

/// Packs lines of gray levels into `ram`, which has a row of bytes for each row of units. The lines
/// must cover those units exactly. They are given as pointers, so that a caller can scroll by
/// reordering the pointers.
void pack(Packing packing, std::span<const std::uint8_t* const> lines, Image& ram);

} // namespace lcdfb::pixel
