// This file decodes ICO and CUR files. Such a file holds one picture in several sizes, each as a
// bitmap or as a PNG. gdk-pixbuf reads only the bitmaps, but Pillow writes only PNGs, so the PNGs
// are read here.

#include "codec/decoders.hpp"
#include "codec/numbers.hpp"

namespace lcdfb::codec {

Picture read_ico(Input& input, const DecodeOptions& options)
{
    constexpr std::size_t header_size = 6;
    constexpr std::size_t entry_size = 16;
    const std::size_t count = number_at(input.peek(header_size), 4, 2, Endian::little);
    const std::string_view directory = input.peek(header_size + count * entry_size);
    const auto field = [&](std::size_t offset, int size) -> std::uint64_t {
        return number_at(directory, offset, size, Endian::little);
    };
    const auto side = [&](std::size_t offset) { return (field(offset, 1) + 255) % 256 + 1; };
    std::size_t largest = header_size;
    for (std::size_t entry = header_size; entry < directory.size(); entry += entry_size) {
        if (side(entry) * side(entry + 1) > side(largest) * side(largest + 1))
            largest = entry;
    }

    const auto start = static_cast<std::size_t>(field(largest + 12, 4));
    const std::uint64_t end = start + field(largest + 8, 4);
    input.check_size(end, buffered_bytes);
    const std::string_view bytes = input.peek(static_cast<std::size_t>(end));
    if (bytes.size() < end)
        input.refuse_cut_short();
    if (!bytes.substr(start).starts_with(png_signature))
        return read_other(input, {.converter = options.converter});
    input.skip(start);
    std::optional<DecodedFrame> frame = open_png(input, {})->next();
    input.skip_rest();
    return frame ? std::move(frame->picture) : Picture{};
}

} // namespace lcdfb::codec
