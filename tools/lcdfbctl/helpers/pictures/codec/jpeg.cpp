// gdk-pixbuf decodes the pixels. The markers are followed here, to find where a picture of a
// stream ends, whether it is whole, and how much memory it will take. Names are ITU-T T.81's.

#include "codec/decoders.hpp"
#include "codec/loader.hpp"
#include "codec/numbers.hpp"

namespace lcdfb::codec {
namespace {

namespace marker {
constexpr unsigned prefix = 0xff;
constexpr unsigned sof0 = 0xc0;
constexpr unsigned dht = 0xc4;
constexpr unsigned dac = 0xcc;
constexpr unsigned sof15 = 0xcf;
constexpr unsigned rst7 = 0xd7;
constexpr unsigned soi = 0xd8;
constexpr unsigned eoi = 0xd9;
constexpr unsigned sos = 0xda;
constexpr unsigned app2 = 0xe2;
} // namespace marker

/// One scan is decoded row by row, at down to an eighth of the size.
constexpr Limit jpeg_limit{"JPEG", 256, 200};
/// Of the size that it is decoded in.
constexpr Limit unscaled_limit = streamed_limit("JPEG at full size");
/// Several scans are gathered at full size, in two bytes a sample.
constexpr Limit progressive_limit = streamed_limit("progressive JPEG");
constexpr Limit full_colour_limit = buffered_limit("progressive JPEG that is not 4:2:0");

unsigned byte_at(std::string_view bytes, std::size_t offset)
{
    return number_at(bytes, offset, 1, Endian::big);
}

/// What an SOF segment says (B.2.2).
struct FrameHeader {
    FrameHeader(unsigned code, std::string_view segment)
        : progressive(code % 4 == 2), height(number_at(segment, 3, 2, Endian::big)),
          width(number_at(segment, 5, 2, Endian::big)), components(byte_at(segment, 7))
    {
        unsigned most = 0;
        unsigned all = 0;
        for (unsigned i = 0; i < components; ++i) {
            const unsigned factors = byte_at(segment, 9 + 3 * i);
            const unsigned samples = (factors >> 4) * (factors & 0xf);
            most = std::max(most, samples);
            all += samples;
        }
        subsampled = 2 * all <= 3 * most;
    }

    /// `scan` is the first SOS segment (B.2.3).
    const Limit& limit(std::string_view scan) const
    {
        if (!progressive && byte_at(scan, 2) == components)
            return jpeg_limit;
        return subsampled ? progressive_limit : full_colour_limit;
    }

    bool progressive;
    unsigned height;
    unsigned width;
    unsigned components;
    bool subsampled = false; ///< No more than one and a half samples a pixel.
};

/// A half, a quarter or an eighth takes far less time and memory.
pixel::Rect size_to_decode(pixel::Rect own, int detail)
{
    int divisor = 1;
    while (divisor < 8 && std::min(own.width, own.height) / (2 * divisor) >= detail)
        divisor *= 2;
    return {0, 0, (own.width + divisor - 1) / divisor, (own.height + divisor - 1) / divisor};
}

/// Passes on coded data, with its stuffed and restart markers, and then the next other marker.
unsigned pass_to_marker(Input& input, Loader& loader)
{
    for (;;) {
        const std::string_view bytes = input.peek_arrived(2);
        if (bytes.size() < 2)
            input.refuse_cut_short();
        for (std::size_t i = bytes.find('\xff'); i < bytes.size() - 1;
             i = bytes.find('\xff', i + 1)) {
            const unsigned code = byte_at(bytes, i + 1);
            if ((code >= marker::sof0 && code <= marker::sof15) ||
                (code > marker::rst7 && code != marker::prefix)) {
                loader.write(input.take(i + 2));
                return code;
            }
        }
        loader.write(input.take(bytes.size() - 1));
    }
}

} // namespace

std::unique_ptr<Frames> open_jpeg(Input& input, const DecodeOptions& options)
{
    Loader loader(input, "image/jpeg", unscaled_limit, [&](pixel::Rect own) {
        return options.detail ? size_to_decode(own, *options.detail) : own;
    });
    loader.write(input.take(2));

    std::optional<FrameHeader> unchecked;
    bool has_attachments = false;
    for (unsigned code = 0; (code = pass_to_marker(input, loader)) != marker::eoi;) {
        if (code == marker::soi)
            input.refuse_damaged("a picture starts in the middle of another");
        const std::string_view segment =
            input.take_exactly(number_at(input.peek(2), 0, 2, Endian::big));
        if (code <= marker::sof15 && code != marker::dht && code != marker::dac) {
            unchecked.emplace(code, segment);
        } else if (code == marker::sos && unchecked) {
            unchecked->limit(segment).check_size(input, unchecked->width, unchecked->height);
            unchecked.reset();
        } else if (code == marker::app2 && segment.find("MPF") == 2) {
            has_attachments = true;
        }
        loader.write(segment);
    }
    // Phones append previews and depth maps, which are no frames of a film.
    if (options.all_frames && has_attachments)
        input.skip_rest();
    return std::make_unique<Still>(first_frame(loader.finish(), options.paper));
}

} // namespace lcdfb::codec
