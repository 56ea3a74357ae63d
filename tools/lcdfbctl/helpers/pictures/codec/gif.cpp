#include "codec/compositor.hpp"
#include "codec/decoders.hpp"

#include <gif_lib.h>

#include <array>

namespace lcdfb::codec {
namespace {

constexpr Limit gif_limit{"GIF", buffered_megapixels};

/// Decodes the frames of a GIF with giflib.
class GifFrames : public Frames {
public:
    GifFrames(Input& input, bool all_frames) : input_(input), all_frames_(all_frames)
    {
        gif_.reset(DGifOpen(this, read, nullptr));
        check(gif_ ? GIF_OK : GIF_ERROR);
        compositor_.emplace(gif_limit.check(input, gif_->SWidth, gif_->SHeight));
    }

    std::optional<DecodedFrame> next() override
    {
        if (!find_image())
            return std::nullopt;
        const GifImageDesc& image = gif_->Image;
        // A delay of 0 lasts 100 ms, as in browsers. No frame is shorter than 20 ms.
        const int delay = control_.DelayTime == 0 ? 10 : std::max(control_.DelayTime, 2);
        const Patch patch{{image.Left, image.Top, image.Width, image.Height},
                          true,
                          control_.DisposalMode == DISPOSE_BACKGROUND ? Patch::Disposal::clear
                          : control_.DisposalMode == DISPOSE_PREVIOUS ? Patch::Disposal::restore
                                                                      : Patch::Disposal::keep,
                          std::chrono::milliseconds(10 * delay)};
        DecodedFrame frame = compositor_->add(patch, pixels(image));
        while (!all_frames_ && find_image())
            skip_pixels();
        return frame;
    }

private:
    /// Reads up to the pixels of the next image, if there is one.
    bool find_image()
    {
        control_ = {.TransparentColor = NO_TRANSPARENT_COLOR};
        while (record_ != TERMINATE_RECORD_TYPE) {
            // Some programs end a block twice.
            while (input_.peek(1).starts_with('\0'))
                input_.take(1);
            check(DGifGetRecordType(gif_.get(), &record_));
            if (record_ == IMAGE_DESC_RECORD_TYPE) {
                check(DGifGetImageHeader(gif_.get()));
                return true;
            }
            int label = 0;
            GifByteType* block = nullptr;
            if (record_ == EXTENSION_RECORD_TYPE)
                check(DGifGetExtension(gif_.get(), &label, &block));
            if (label == GRAPHICS_EXT_FUNC_CODE && block != nullptr)
                check(DGifExtensionToGCB(block[0], block + 1, &control_));
            while (block != nullptr)
                check(DGifGetExtensionNext(gif_.get(), &block));
        }
        return false;
    }

    Picture pixels(const GifImageDesc& image)
    {
        if (image.Width == 0 || image.Height == 0) {
            skip_pixels();
            return {};
        }
        gif_limit.check(input_, image.Width, image.Height);
        std::array<GifColorType, 256> palette{{{0, 0, 0}, {255, 255, 255}}};
        if (const ColorMapObject* map = image.ColorMap ? image.ColorMap : gif_->SColorMap)
            std::copy_n(map->Colors, map->ColorCount, palette.begin());

        Picture part{{image.Width, image.Height}};
        std::vector<GifPixelType> indices(image.Width);
        std::vector<std::array<std::uint8_t, 4>> row(image.Width);
        const auto read_rows = [&](int first, int step) {
            for (int y = first; y < image.Height; y += step) {
                check(DGifGetLine(gif_.get(), indices.data(), image.Width));
                std::ranges::transform(indices, row.begin(), [&](int i) {
                    const std::uint8_t alpha = i == control_.TransparentColor ? 0 : 255;
                    return std::array{palette[i].Red, palette[i].Green, palette[i].Blue, alpha};
                });
                part.set_row(y, reinterpret_cast<std::uint8_t*>(row.data()), 4, image.Width);
            }
        };
        read_rows(0, image.Interlace ? 8 : 1);
        for (int step = 8; image.Interlace && step > 1; step /= 2)
            read_rows(step / 2, step);
        return part;
    }

    void skip_pixels()
    {
        for (GifByteType none = 0, *block = &none; block != nullptr;)
            check(DGifGetCodeNext(gif_.get(), &block));
    }

    static int read(GifFileType* gif, GifByteType* bytes, int count)
    {
        auto& self = *static_cast<GifFrames*>(gif->UserData);
        try {
            std::ranges::copy(self.input_.take_exactly(count), bytes);
            return count;
        } catch (...) {
            self.failure_ = std::current_exception();
            return 0;
        }
    }

    void check(int result) const
    {
        if (failure_)
            std::rethrow_exception(failure_);
        if (result != GIF_OK)
            input_.refuse_damaged(gif_ && gif_->Error != 0 ? GifErrorString(gif_->Error)
                                                           : "a header is wrong");
    }

    Input& input_;
    bool all_frames_;
    std::exception_ptr failure_;
    std::unique_ptr<GifFileType, void (*)(GifFileType*)> gif_{
        nullptr, [](GifFileType* gif) { DGifCloseFile(gif, nullptr); }};
    GifRecordType record_ = UNDEFINED_RECORD_TYPE;
    GraphicsControlBlock control_{};
    std::optional<Compositor> compositor_;
};

} // namespace

std::unique_ptr<Frames> open_gif(Input& input, const DecodeOptions& options)
{
    return std::make_unique<GifFrames>(input, options.all_frames);
}

} // namespace lcdfb::codec
