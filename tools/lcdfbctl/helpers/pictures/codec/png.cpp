// gdk-pixbuf knows neither animated PNG nor the eXIf chunk, nor where a picture of a stream ends.
// So the chunks are read here, and it is given each frame as a plain PNG.

#include "codec/compositor.hpp"
#include "codec/decoders.hpp"
#include "codec/exif.hpp"
#include "codec/numbers.hpp"

#include <lzma.h>

namespace lcdfb::codec {
namespace {

constexpr Limit png_limit = streamed_limit("PNG");
constexpr Limit apng_limit = buffered_limit("animated PNG");

/// xz and PNG have the same CRC.
std::uint32_t crc_of(std::string_view bytes, std::uint32_t so_far = 0)
{
    return lzma_crc32(reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size(), so_far);
}

std::string png_chunk(std::string_view type, std::string_view data)
{
    return four_bytes(data.size(), Endian::big).append(type).append(data) +
           four_bytes(crc_of(data, crc_of(type)), Endian::big);
}

/// From an fcTL chunk.
Patch apng_patch(std::string_view control)
{
    const auto field = [&](int offset, int size) {
        return static_cast<int>(number_at(control, offset, size, Endian::big));
    };
    Patch patch{.area = {field(12, 4), field(16, 4), field(4, 4), field(8, 4)},
                .blends = field(25, 1) == 1,
                .disposal = static_cast<Patch::Disposal>(field(24, 1))};
    const int numerator = field(20, 2);
    const int denominator = field(22, 2);
    if (numerator > 0)
        patch.delay =
            Duration(std::chrono::seconds(numerator)) / (denominator > 0 ? denominator : 100);
    return patch;
}

class PngFrames : public Frames {
public:
    PngFrames(Input& input, const DecodeOptions& options) : input_(input), options_(options)
    {
        png_limit.check_file(input_);
        input_.skip(png_signature.size());
        constexpr std::size_t ihdr_size = 13;
        if (upcoming_type() == "IHDR")
            header_ = take_chunk();
        if (header_.size() != ihdr_size)
            input_.refuse_damaged("it does not start with a header");
        const std::uint32_t width = number_at(header_, 0, 4, Endian::big);
        const std::uint32_t height = number_at(header_, 4, 4, Endian::big);
        png_limit.check_size(input_, width, height);
        size_ = {0, 0, static_cast<int>(width), static_cast<int>(height)};
    }

    std::optional<DecodedFrame> next() override
    {
        if (ended_)
            return std::nullopt;
        std::optional<Loader> loader;
        for (;;) {
            const std::string type = upcoming_type();
            // An animation may start with a picture for viewers that cannot play it.
            const bool has_pixels =
                compositor_ ? patch_ && (type == "IDAT" || type == "fdAT") : type == "IDAT";
            if (has_pixels) {
                if (!loader)
                    start(loader);
                pass_pixels(*loader, type == "fdAT" ? 4 : 0);
            } else if (type == "IEND" || (type == "fcTL" && compositor_ && loader)) {
                break;
            } else {
                note(type, loader.has_value());
            }
        }
        ended_ = upcoming_type() == "IEND";
        if (ended_)
            skip_chunk();
        if (!loader)
            input_.refuse_damaged("it has no pixels");

        loader->write(png_chunk("IEND", ""));
        if (!compositor_)
            return DecodedFrame{
                upright(first_frame(loader->finish(), options_.paper), orientation_)};
        return DecodedFrame{upright(compositor_->add(*patch_, *loader), orientation_),
                            patch_->delay};
    }

private:
    /// Takes a chunk that has no pixels.
    void note(const std::string& type, bool after_pixels)
    {
        if ((type == "PLTE" || type == "tRNS") && !after_pixels) {
            colours_ += png_chunk(type, take_chunk());
        } else if (type == "eXIf") {
            orientation_ = exif_orientation(take_chunk());
        } else if (type == "fcTL" && compositor_) {
            patch_ = apng_patch(take_chunk());
        } else if (type == "acTL" && options_.all_frames && !after_pixels) {
            apng_limit.check_size(input_, size_.width, size_.height);
            compositor_.emplace(input_, size_.width, size_.height, options_.paper);
            skip_chunk();
        } else {
            skip_chunk();
        }
    }

    void start(std::optional<Loader>& loader)
    {
        const pixel::Rect size = patch_ ? patch_->area : size_;
        loader.emplace(input_, "image/png", compositor_ ? apng_limit : png_limit);
        loader->write(png_signature);
        loader->write(png_chunk("IHDR", four_bytes(size.width, Endian::big) +
                                            four_bytes(size.height, Endian::big) +
                                            header_.substr(8)));
        loader->write(colours_);
    }

    /// `skipped` bytes come before the pixels.
    void pass_pixels(Loader& loader, std::size_t skipped)
    {
        pass_chunk([&](std::string_view piece) {
            piece.remove_prefix(std::min(std::exchange(skipped, 0), piece.size()));
            loader.write(png_chunk("IDAT", piece));
        });
    }

    std::string upcoming_type()
    {
        const std::string_view start = input_.peek(8);
        if (start.size() < 8)
            input_.refuse_cut_short();
        return std::string(start.substr(4));
    }

    void pass_chunk(const std::function<void(std::string_view)>& use)
    {
        const std::uint32_t size = number_at(input_.take(4), 0, 4, Endian::big);
        png_limit.check_bytes(input_, size);
        std::uint32_t crc = crc_of(input_.take(4));
        input_.pass(size, [&](std::string_view piece) {
            crc = crc_of(piece, crc);
            use(piece);
        });
        if (number_at(input_.take_exactly(4), 0, 4, Endian::big) != crc)
            input_.refuse_damaged("a checksum is wrong");
    }

    std::string take_chunk()
    {
        std::string data;
        pass_chunk([&](std::string_view piece) { data += piece; });
        return data;
    }

    void skip_chunk()
    {
        constexpr std::uint64_t overhead = 12; // Length, type and checksum.
        input_.skip(overhead + number_at(input_.peek(4), 0, 4, Endian::big));
    }

    Input& input_;
    DecodeOptions options_;
    std::string header_;
    pixel::Rect size_;
    std::string colours_; ///< The chunks that all frames share.
    int orientation_ = stored_upright;
    std::optional<Compositor> compositor_; ///< Only for an animation.
    std::optional<Patch> patch_;
    bool ended_ = false;
};

} // namespace

std::unique_ptr<Frames> open_png(Input& input, const DecodeOptions& options)
{
    return std::make_unique<PngFrames>(input, options);
}

} // namespace lcdfb::codec
