// This file decodes PNG and animated PNG. Debian's libpng does not support animation, so the chunks
// are read here, and each frame is passed to libpng as a plain PNG.

#include "codec/compositor.hpp"
#include "codec/decoders.hpp"
#include "codec/exif.hpp"
#include "codec/guard.hpp"
#include "codec/numbers.hpp"

#include <lzma.h>
#include <png.h>

namespace lcdfb::codec {
namespace {

/// Decodes one frame with libpng, from the chunks that are written to it.
class PngDecoder : public Interface {
public:
    PngDecoder(Input& input, pixel::Rect size) : input_(input), picture_{{size.width, size.height}}
    {
        png_ = png_create_read_struct(PNG_LIBPNG_VER_STRING, this, on_error, on_warning);
        info_ = png_create_info_struct(png_);
        if (info_ == nullptr)
            throw std::bad_alloc();
        png_set_crc_action(png_, PNG_CRC_QUIET_USE, PNG_CRC_QUIET_USE);
        png_set_progressive_read_fn(png_, this, on_header, on_row, nullptr);
    }
    ~PngDecoder() override { png_destroy_read_struct(&png_, &info_, nullptr); }

    void write(std::string bytes)
    {
        auto* data = reinterpret_cast<png_bytep>(bytes.data());
        guard_.enter([&] { png_process_data(png_, info_, data, bytes.size()); });
    }

    Picture finish()
    {
        if (stored_ < picture_.gray.pixels.size())
            input_.refuse_damaged(warning_.empty() ? "it has too few pixels" : warning_);
        if (!warning_.empty())
            input_.warn_damaged(warning_);
        return std::move(picture_);
    }

private:
    static PngDecoder& of(png_structp png)
    {
        return *static_cast<PngDecoder*>(png_get_error_ptr(png));
    }

    static void on_error(png_structp png, const char* reason)
    {
        of(png).guard_.call_back([&] { of(png).input_.refuse_damaged(reason); });
    }

    static void on_warning(png_structp png, const char* reason)
    {
        of(png).guard_.call_back([&] { of(png).warning_ = reason; });
    }

    static void on_header(png_structp png, png_infop info)
    {
        png_set_expand(png);
        png_set_strip_16(png);
        png_read_update_info(png, info);
    }

    /// An interlaced picture comes as seven smaller ones.
    static void on_row(png_structp png, png_bytep samples, png_uint_32 number, int pass)
    {
        PngDecoder& self = of(png);
        const bool laced = png_get_interlace_type(png, self.info_) != PNG_INTERLACE_NONE;
        const int width = self.picture_.gray.width;
        const int count = laced ? PNG_PASS_COLS(width, pass) : width;
        const auto y = static_cast<int>(laced ? PNG_ROW_FROM_PASS_ROW(number, pass) : number);
        self.guard_.call_back([&] {
            self.picture_.set_row(y, samples, png_get_channels(png, self.info_), count,
                                  laced ? PNG_PASS_START_COL(pass) : 0,
                                  laced ? PNG_PASS_COL_OFFSET(pass) : 1);
        });
        self.stored_ += count;
    }

    Input& input_;
    Picture picture_;
    std::size_t stored_ = 0;
    std::string warning_;
    Guard guard_;
    png_structp png_ = nullptr;
    png_infop info_ = nullptr;
};

/// Builds a chunk with a checksum of zero. The file's own checksums are checked in pass_chunk().
std::string png_chunk(std::string_view type, std::string_view data)
{
    return big_endian(data.size()).append(type).append(data).append(4, '\0');
}

/// Reads a frame's area, blending, disposal and delay from its fcTL chunk.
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

/// Reads the chunks of a PNG or an animated PNG, and returns its frames.
class PngFrames : public Frames {
public:
    PngFrames(Input& input, bool all_frames) : input_(input), all_frames_(all_frames)
    {
        constexpr std::size_t ihdr_size = 13;
        input_.skip(png_signature.size());
        if (upcoming_type() == "IHDR")
            header_ = take_chunk();
        if (header_.size() != ihdr_size)
            input_.refuse_damaged("it does not start with a header");
        size_ = Limit{"PNG"}.check(input_, number_at(header_, 0, 4, Endian::big),
                                   number_at(header_, 4, 4, Endian::big));
    }

    std::optional<DecodedFrame> next() override
    {
        std::optional<PngDecoder> decoder;
        while (!ended_) {
            const std::string type = upcoming_type();
            // An animation may start with a picture for viewers that cannot play it.
            if (compositor_ ? patch_ && (type == "IDAT" || type == "fdAT") : type == "IDAT")
                pass_pixels(decoder, type == "fdAT" ? 4 : 0);
            else if (type == "fcTL" && compositor_ && decoder)
                break;
            else
                note(type, decoder.has_value());
        }
        if (!decoder)
            return std::nullopt;
        DecodedFrame frame = compositor_ ? compositor_->add(*patch_, decoder->finish())
                                         : DecodedFrame{decoder->finish()};
        frame.picture = upright(std::move(frame.picture), orientation_);
        return frame;
    }

private:
    /// Takes a chunk that has no pixels for us.
    void note(const std::string& type, bool after_pixels)
    {
        if (type == "PLTE" || type == "tRNS") {
            (type == "PLTE" ? palette_ : transparency_) =
                png_chunk(type, take_chunk().substr(0, 3 * PNG_MAX_PALETTE_LENGTH));
        } else if (type == "eXIf") {
            orientation_ = exif_orientation(take_chunk());
        } else if (type == "fcTL" && compositor_) {
            patch_ = apng_patch(take_chunk());
            compositor_->check(input_, patch_->area);
        } else {
            if (type == "acTL" && all_frames_ && !after_pixels)
                compositor_.emplace(Limit{"animated PNG", buffered_megapixels}.check(
                    input_, size_.width, size_.height));
            constexpr std::uint64_t overhead = 12; // Length, type and checksum.
            input_.skip(overhead + number_at(input_.peek(4), 0, 4, Endian::big));
            ended_ = type == "IEND";
        }
    }

    /// Passes a chunk's pixel data to the decoder, without the chunk's first `skipped` bytes.
    void pass_pixels(std::optional<PngDecoder>& decoder, std::size_t skipped)
    {
        if (!decoder) {
            const pixel::Rect size = patch_ ? patch_->area : size_;
            const std::string header =
                big_endian(size.width) + big_endian(size.height) + header_.substr(8);
            decoder.emplace(input_, size)
                .write(std::string(png_signature) + png_chunk("IHDR", header) + palette_ +
                       transparency_);
        }
        pass_chunk([&](std::string_view piece) {
            piece.remove_prefix(std::min(std::exchange(skipped, 0), piece.size()));
            decoder->write(png_chunk("IDAT", piece));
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
        // xz and PNG have the same CRC.
        std::uint32_t crc = 0;
        const auto add = [&](std::string_view bytes) {
            crc =
                lzma_crc32(reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size(), crc);
            return bytes;
        };
        const std::uint32_t size = number_at(input_.take(4), 0, 4, Endian::big);
        add(input_.take(4));
        input_.pass(size, [&](std::string_view piece) { use(add(piece)); });
        if (number_at(input_.take_exactly(4), 0, 4, Endian::big) != crc)
            input_.refuse_damaged("a checksum is wrong");
    }

    /// Takes a chunk and returns its data, up to about 1 MiB. No chunk that is read in this way
    /// needs more.
    std::string take_chunk()
    {
        std::string data;
        pass_chunk([&](std::string_view piece) { data += data.size() < 1 << 20 ? piece : ""; });
        return data;
    }

    Input& input_;
    bool all_frames_;
    std::string header_;
    std::string palette_;
    std::string transparency_;
    pixel::Rect size_;
    int orientation_ = stored_upright;
    std::optional<Compositor> compositor_; ///< Only for an animation.
    std::optional<Patch> patch_;
    bool ended_ = false;
};

} // namespace

std::unique_ptr<Frames> open_png(Input& input, const DecodeOptions& options)
{
    return std::make_unique<PngFrames>(input, options.all_frames);
}

} // namespace lcdfb::codec
