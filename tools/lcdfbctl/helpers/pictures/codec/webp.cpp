// gdk-pixbuf's WebP loader decodes all of an animation into memory, and never tells where it ends.
// So the chunks are read here, and it is given each frame as a still.

#include "codec/compositor.hpp"
#include "codec/decoders.hpp"
#include "codec/exif.hpp"
#include "codec/numbers.hpp"

namespace lcdfb::codec {
namespace {

constexpr Limit webp_limit = buffered_limit("WebP");
constexpr std::size_t riff_header_size = 8; ///< A type and a size.
constexpr std::size_t vp8x_size = 10;
constexpr std::size_t anmf_header_size = 16; ///< What comes before a frame's own chunks.

/// Bits in the first byte of a VP8X chunk, and in the last of an ANMF header.
constexpr unsigned vp8x_animation = 0x02;
constexpr unsigned vp8x_alpha = 0x10;
constexpr unsigned anmf_dispose = 0x01;
constexpr unsigned anmf_no_blend = 0x02;

int three_bytes_at(std::string_view bytes, int offset)
{
    return static_cast<int>(number_at(bytes, offset, 3, Endian::little));
}

Patch webp_patch(std::string_view header)
{
    const unsigned flags = number_at(header, 15, 1, Endian::little);
    Patch patch{.area = {2 * three_bytes_at(header, 0), 2 * three_bytes_at(header, 3),
                         three_bytes_at(header, 6) + 1, three_bytes_at(header, 9) + 1},
                .blends = (flags & anmf_no_blend) == 0,
                .disposal =
                    (flags & anmf_dispose) != 0 ? Patch::Disposal::clear : Patch::Disposal::keep};
    if (const int delay_ms = three_bytes_at(header, 12); delay_ms > 0)
        patch.delay = std::chrono::milliseconds(delay_ms);
    return patch;
}

class WebpFrames : public Frames {
public:
    WebpFrames(Input& input, std::uint8_t paper) : input_(input), paper_(paper)
    {
        left_ = number_at(input_.take(riff_header_size), 4, 4, Endian::little);
        webp_limit.check_bytes(input_, left_);
        input_.skip(claim(4)); // "WEBP"
    }

    std::optional<DecodedFrame> next() override
    {
        while (left_ >= riff_header_size) {
            const std::string header(input_.take_exactly(claim(riff_header_size)));
            const std::uint64_t size = number_at(header, 4, 4, Endian::little);
            const std::size_t padded = claim(size + size % 2);
            if (header.starts_with("VP8X") && size >= vp8x_size)
                start(input_.take_exactly(padded));
            else if (header.starts_with("EXIF"))
                orientation_ = exif_orientation(input_.take_exactly(padded));
            else if (header.starts_with("ALPH"))
                alpha_ = header + std::string(input_.take_exactly(padded));
            else if (header.starts_with("VP8") && !compositor_)
                still_ = first_frame(decode(alpha_ + header, padded)->finish(), paper_);
            else if (header.starts_with("ANMF") && compositor_ && size > anmf_header_size)
                return read_frame(padded);
            else
                input_.skip(padded);
        }
        if (std::exchange(had_frame_, true))
            return std::nullopt;
        if (!still_)
            input_.refuse_damaged("it has no pixels");
        return DecodedFrame{upright(std::move(*still_), orientation_)};
    }

private:
    void start(std::string_view vp8x)
    {
        const int width = three_bytes_at(vp8x, 4) + 1;
        const int height = three_bytes_at(vp8x, 7) + 1;
        webp_limit.check_size(input_, width, height);
        size_ = vp8x.substr(4, 6);
        if ((number_at(vp8x, 0, 1, Endian::little) & vp8x_animation) != 0)
            compositor_.emplace(input_, width, height, paper_);
    }

    DecodedFrame read_frame(std::size_t size)
    {
        const std::string_view header = input_.take_exactly(anmf_header_size);
        const Patch patch = webp_patch(header);
        size_ = header.substr(6, 6);
        had_frame_ = true;
        return {compositor_->add(patch, *decode("", size - anmf_header_size)), patch.delay};
    }

    /// Wraps the chunks of one picture as a file: `taken`, and `count` more bytes of the input.
    std::unique_ptr<Loader> decode(const std::string& taken, std::size_t count)
    {
        std::string head = "WEBP";
        // Transparency in a chunk of its own has to be announced.
        if (taken.empty() ? input_.peek(4) == "ALPH" : taken.starts_with("ALPH"))
            head += "VP8X" + four_bytes(vp8x_size, Endian::little) +
                    four_bytes(vp8x_alpha, Endian::little) + size_;

        auto loader = std::make_unique<Loader>(input_, "image/webp", webp_limit);
        loader->write("RIFF" + four_bytes(head.size() + taken.size() + count, Endian::little) +
                      head);
        loader->write(taken);
        loader->write_from(input_, count);
        return loader;
    }

    /// Counts bytes that are about to be read against the size of the file.
    std::size_t claim(std::uint64_t count)
    {
        if (count > left_)
            input_.refuse_damaged("a chunk reaches past its end");
        left_ -= static_cast<std::uint32_t>(count);
        return static_cast<std::size_t>(count);
    }

    Input& input_;
    std::uint8_t paper_;
    std::uint32_t left_ = 0;
    std::string size_; ///< Of the picture to decode, as VP8X and ANMF write it.
    std::string alpha_;
    int orientation_ = stored_upright;
    std::optional<pixel::Image> still_;    ///< Waits for the orientation, which comes last.
    std::optional<Compositor> compositor_; ///< Only for an animation.
    bool had_frame_ = false;
};

} // namespace

std::unique_ptr<Frames> open_webp(Input& input, const DecodeOptions& options)
{
    return std::make_unique<WebpFrames>(input, options.paper);
}

} // namespace lcdfb::codec
