#include "display/stored_picture.hpp"

#include "base/error.hpp"
#include "base/strings.hpp"
#include "base/unicode.hpp"

#include <algorithm>

namespace lcdfb::display {
namespace {

constexpr std::string_view picture_signature = "lcdfb picture 1";
constexpr int character_bytes = 4;
constexpr int cell_bytes = character_bytes + text::cell_height;

} // namespace

std::string checksum(std::string_view bytes)
{
    std::uint32_t hash = 0x811c9dc5;
    for (const char byte : bytes)
        hash = (hash ^ static_cast<std::uint8_t>(byte)) * 0x01000193;
    return fmt::format("{:08x}", hash);
}

std::string describe_size(const Geometry& geometry)
{
    return geometry.columns > 0 ? fmt::format("{}x{} cells", geometry.columns, geometry.rows)
                                : fmt::format("{}x{} dots", geometry.width, geometry.height);
}

std::string encode_picture(const Frame& frame, const Geometry& geometry)
{
    std::string body = describe_size(geometry) + '\n';
    body.append(frame.gray.pixels.begin(), frame.gray.pixels.end());
    for (const text::Cell& cell : frame.cells) {
        for (int byte = 0; byte < character_bytes; ++byte)
            body += static_cast<char>(cell.character >> 8 * byte);
        body.append(cell.dots.begin(), cell.dots.end());
    }
    return fmt::format("{}\n{}\n", picture_signature, checksum(body)) + body;
}

Frame decode_picture(std::string_view bytes, const Geometry& geometry)
{
    if (take_line(bytes) != picture_signature)
        throw Error("it is damaged, or from a newer lcdfbd");
    if (const std::string_view sum = take_line(bytes); sum != checksum(bytes))
        throw Error("it is damaged");
    if (const std::string_view size = take_line(bytes); size != describe_size(geometry))
        throw Error("it has {}, and the panel {}", printable(size), describe_size(geometry));

    Frame frame = blank_frame(geometry);
    if (bytes.size() != frame.gray.pixels.size() + frame.cells.size() * cell_bytes)
        throw Error("it is damaged");
    std::copy_n(bytes.begin(), frame.gray.pixels.size(), frame.gray.pixels.begin());
    const char* next = bytes.data() + frame.gray.pixels.size();
    for (text::Cell& cell : frame.cells) {
        cell.character = 0;
        for (int byte = 0; byte < character_bytes; ++byte)
            cell.character |= char32_t{static_cast<std::uint8_t>(*next++)} << 8 * byte;
        for (std::uint8_t& row : cell.dots)
            row = static_cast<std::uint8_t>(*next++ & ((1 << text::cell_width) - 1));
    }
    return frame;
}

std::string splash_file_name(std::string_view panel, std::string_view when)
{
    return fmt::format("{}.{}.splash", panel, when);
}

} // namespace lcdfb::display
