#pragma once

#include "display/frame.hpp"

#include <string>
#include <string_view>

/// The file format of a whole frame, which is exact on every kind of panel. lcdfbd(8) describes it.
namespace lcdfb::display {

/// More than the picture of any panel takes.
constexpr std::size_t largest_picture = std::size_t{1} << 20;

/// 32-bit FNV-1a, in hexadecimal.
std::string checksum(std::string_view bytes);

/// "128x64 dots", or "20x4 cells".
std::string describe_size(const Geometry& geometry);

std::string encode_picture(const Frame& frame, const Geometry& geometry);
/// Throws an Error with the cause if it is damaged or of another size.
Frame decode_picture(std::string_view bytes, const Geometry& geometry);

/// The name of a panel's splash file. `when` is "start" or "stop".
std::string splash_file_name(std::string_view panel, std::string_view when);

} // namespace lcdfb::display
