// This file decodes WebP, and reads the chunks itself. libwebp's own reader of animations needs the
// whole file. It also finds each frame by counting from the first, which takes quadratic time.

#include "codec/compositor.hpp"
#include "codec/decoders.hpp"
#include "codec/exif.hpp"
#include "codec/numbers.hpp"

#include <webp/decode.h>

namespace lcdfb::codec {
namespace {

constexpr Limit webp_limit{"WebP", buffered_megapixels};
constexpr std::size_t riff_header_size = 8;  ///< A type and a size.
constexpr std::size_t anmf_header_size = 24; ///< What comes before a frame's own chunks.

/// The fields of VP8X and ANMF have three bytes each.
int webp_field(std::string_view chunk, int offset)
{
    return static_cast<int>(number_at(chunk, riff_header_size + offset, 3, Endian::little));
}

Patch webp_patch(std::string_view anmf)
{
    const auto field = [&](int number) { return webp_field(anmf, 3 * number); };
    Patch patch{.area = {2 * field(0), 2 * field(1), field(2) + 1, field(3) + 1},
                .blends = (field(5) & 2) == 0,
                .disposal = (field(5) & 1) != 0 ? Patch::Disposal::clear : Patch::Disposal::keep};
    if (field(4) > 0)
        patch.delay = std::chrono::milliseconds(field(4));
    return patch;
}

/// Reads the chunks of a still or animated WebP, and decodes its frames with libwebp.
class WebpFrames : public Frames {
public:
    WebpFrames(Input& input, bool all_frames) : input_(input), all_frames_(all_frames)
    {
        const std::uint32_t size = number_at(input_.take(12), 4, 4, Endian::little);
        input_.check_size(size, buffered_bytes);
        end_ = input_.offset() + size - 4;
    }

    std::optional<DecodedFrame> next() override
    {
        std::optional<Picture> still;
        int orientation = stored_upright;
        while (input_.offset() + riff_header_size <= end_) {
            // Transparency may come in a chunk of its own, before the pixels.
            std::size_t size = chunk_end(0);
            if (input_.peek(4) == "ALPH")
                size = chunk_end(size);
            const std::string_view chunk = input_.take_exactly(size);
            if (chunk.starts_with("VP8X")) {
                compositor_.emplace(
                    webp_limit.check(input_, webp_field(chunk, 4) + 1, webp_field(chunk, 7) + 1));
            } else if (chunk.starts_with("VP8") || chunk.starts_with("ALPH")) {
                still = decode(chunk);
            } else if (chunk.starts_with("EXIF")) {
                orientation = exif_orientation(chunk.substr(riff_header_size));
            } else if (chunk.starts_with("ANMF") && compositor_ && size > anmf_header_size) {
                return frame_of(chunk);
            }
        }
        if (!still)
            return std::nullopt;
        return DecodedFrame{upright(std::move(*still), orientation)};
    }

private:
    /// Returns where the chunk that begins at `start` ends, including its padding. Both positions
    /// count from the input's present position.
    std::size_t chunk_end(std::size_t start)
    {
        const std::uint64_t size =
            number_at(input_.peek(start + riff_header_size), start + 4, 4, Endian::little);
        const std::uint64_t end = start + riff_header_size + size + size % 2;
        if (input_.offset() + end > end_)
            input_.refuse_damaged("a chunk reaches past its end");
        return static_cast<std::size_t>(end);
    }

    DecodedFrame frame_of(std::string_view anmf)
    {
        const Patch patch = webp_patch(anmf);
        compositor_->check(input_, patch.area);
        Picture part = decode(anmf.substr(anmf_header_size));
        if (part.gray.width != patch.area.width || part.gray.height != patch.area.height)
            input_.refuse_damaged("a frame does not have the size that it states");
        if (!all_frames_)
            input_.skip(end_ - input_.offset());
        return compositor_->add(patch, std::move(part));
    }

    Picture decode(std::string_view chunks) const
    {
        const auto* bytes = reinterpret_cast<const std::uint8_t*>(chunks.data());
        WebPDecoderConfig webp{};
        const std::unique_ptr<WebPDecBuffer, void (*)(WebPDecBuffer*)> rgba(&webp.output,
                                                                            WebPFreeDecBuffer);
        rgba->colorspace = MODE_RGBA;
        VP8StatusCode status = WebPGetFeatures(bytes, chunks.size(), &webp.input);
        if (status == VP8_STATUS_OK) {
            webp_limit.check(input_, webp.input.width, webp.input.height);
            status = WebPDecode(bytes, chunks.size(), &webp);
        }
        if (status == VP8_STATUS_OUT_OF_MEMORY)
            throw std::bad_alloc();
        if (status != VP8_STATUS_OK)
            input_.refuse_damaged("its pixels are damaged");

        Picture picture{{rgba->width, rgba->height}};
        for (int y = 0; y < rgba->height; ++y)
            picture.set_row(y, rgba->u.RGBA.rgba + y * rgba->u.RGBA.stride, 4, rgba->width);
        return picture;
    }

    Input& input_;
    bool all_frames_;
    std::uint64_t end_ = 0;
    std::optional<Compositor> compositor_;
};

} // namespace

std::unique_ptr<Frames> open_webp(Input& input, const DecodeOptions& options)
{
    return std::make_unique<WebpFrames>(input, options.all_frames);
}

} // namespace lcdfb::codec
