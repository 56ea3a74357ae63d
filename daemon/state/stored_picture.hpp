#pragma once

#include "display/frame.hpp"

#include <string>
#include <string_view>

/// A bottom layer as bytes, exact on every kind of panel. lcdfbd(8) describes them.
namespace lcdfb::state {

/// More than the picture of any panel takes.
constexpr std::size_t largest_picture = std::size_t{1} << 20;

/// 32-bit FNV-1a, in hexadecimal.
std::string checksum(std::string_view bytes);

/// "128x64 dots", or "20x4 cells".
std::string describe_size(const display::Geometry& geometry);

std::string encode_picture(const display::Frame& frame, const display::Geometry& geometry);
/// Throws an Error with the cause if it is damaged or of another size.
display::Frame decode_picture(std::string_view bytes, const display::Geometry& geometry);

} // namespace lcdfb::state
