// gdk-pixbuf decodes the pixels. It takes a short file for a whole one, and a palette that a
// true-colour picture does not need for its first rows, so the header is read here.

#include "codec/decoders.hpp"
#include "codec/loader.hpp"
#include "codec/numbers.hpp"

namespace lcdfb::codec {
namespace {

constexpr std::uint32_t file_header_size = 14;
constexpr std::uint32_t info_header_size = 40; ///< OS/2's is shorter, and later ones are longer.
constexpr std::uint32_t longest_info_header = 124;
constexpr std::uint32_t colour_masks_size = 12;

/// Offsets in the file.
enum class BmpField {
    file_size = 2,
    pixels_offset = 10,
    header_size = 14,
    planes_and_depth = 26,
    compression = 30,
    palette_size = 46,
};

constexpr std::uint32_t bi_bitfields = 3;

std::uint32_t field(std::string_view header, BmpField which)
{
    return number_at(header, static_cast<std::uint64_t>(which), 4, Endian::little);
}

void set_field(std::string& header, BmpField which, std::uint64_t value)
{
    header.replace(static_cast<std::size_t>(which), 4, four_bytes(value, Endian::little));
}

} // namespace

std::unique_ptr<Frames> open_bmp(Input& input, const DecodeOptions& options)
{
    constexpr Limit limit = streamed_limit("BMP");
    limit.check_file(input);
    Loader loader(input, "image/bmp", limit);

    const std::string start(input.peek(file_header_size + info_header_size));
    const std::uint32_t header_size = field(start, BmpField::header_size);
    const std::uint32_t pixels_offset = field(start, BmpField::pixels_offset);
    const std::uint32_t depth = field(start, BmpField::planes_and_depth) >> 16;
    const bool has_masks =
        header_size == info_header_size && field(start, BmpField::compression) == bi_bitfields;
    const std::uint32_t headers_end =
        file_header_size + header_size + (has_masks ? colour_masks_size : 0);

    std::uint32_t taken = 0;
    if (header_size >= info_header_size && header_size <= longest_info_header && depth > 8 &&
        pixels_offset > headers_end) {
        std::string headers(input.take_exactly(headers_end));
        set_field(headers, BmpField::pixels_offset, headers_end);
        set_field(headers, BmpField::palette_size, 0);
        loader.write(headers);
        input.skip(pixels_offset - headers_end);
        taken = pixels_offset;
    }

    // Some programs declare too small a size, so only another picture marks the end.
    const std::uint32_t file_size = field(start, BmpField::file_size);
    loader.write_from(input, file_size > taken ? file_size - taken : 0);
    if (file_size <= pixels_offset || input.peek(2) != "BM")
        loader.write_rest(input);
    return std::make_unique<Still>(first_frame(loader.finish(), options.paper));
}

} // namespace lcdfb::codec
