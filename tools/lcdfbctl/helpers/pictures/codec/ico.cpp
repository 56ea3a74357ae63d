// An icon holds one picture in several sizes, each a bitmap or a PNG. gdk-pixbuf reads only the
// bitmaps, and Pillow writes only PNGs.

#include "codec/decoders.hpp"
#include "codec/loader.hpp"
#include "codec/numbers.hpp"

namespace lcdfb::codec {
namespace {

constexpr Limit icon_limit = buffered_limit("ICO");
constexpr std::size_t icon_header_size = 6;
constexpr std::size_t icon_entry_size = 16;

/// Where in the file the picture with the most pixels starts.
std::uint32_t offset_of_largest(Input& input)
{
    const std::size_t count = number_at(input.peek(icon_header_size), 4, 2, Endian::little);
    const std::string_view directory = input.peek(icon_header_size + count * icon_entry_size);
    const auto side_at = [&](std::size_t offset) {
        const std::uint32_t side = number_at(directory, offset, 1, Endian::little);
        return side == 0 ? 256 : side;
    };

    std::uint32_t most_pixels = 0;
    std::uint32_t offset = 0;
    for (std::size_t entry = icon_header_size; entry < directory.size(); entry += icon_entry_size) {
        if (const std::uint32_t pixels = side_at(entry) * side_at(entry + 1);
            pixels > most_pixels) {
            most_pixels = pixels;
            offset = number_at(directory, entry + 12, 4, Endian::little);
        }
    }
    return offset;
}

} // namespace

std::unique_ptr<Frames> open_ico(Input& input, const DecodeOptions& options)
{
    icon_limit.check_file(input);
    const std::uint32_t offset = offset_of_largest(input);
    icon_limit.check_bytes(input, offset);
    const std::size_t signature_end = offset + png_signature.size();
    const std::string_view start = input.peek(signature_end);
    if (start.size() < signature_end)
        input.refuse_cut_short();
    if (start.ends_with(png_signature)) {
        input.skip(offset);
        return open_png(input, options);
    }

    Loader loader(input, "image/x-icon", icon_limit);
    loader.write_rest(input);
    return std::make_unique<Still>(first_frame(loader.finish(), options.paper));
}

} // namespace lcdfb::codec
