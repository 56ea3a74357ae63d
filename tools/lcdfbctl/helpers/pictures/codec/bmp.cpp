// This file decodes BMP. gdk-pixbuf is not used, because it accepts a BMP that was cut short, and
// misplaces the rows of some others.

#include "codec/decoders.hpp"
#include "codec/numbers.hpp"
#include "pixel/luma.hpp"

#include <array>
#include <cstdlib>

namespace lcdfb::codec {
namespace {

/// Reads one BMP picture from the input.
class BmpReader {
public:
    explicit BmpReader(Input& input) : input_(input) {}

    Picture read()
    {
        const std::uint64_t start = input_.offset();
        const std::string file_header(input_.take_exactly(14));
        const auto place = [&](int field) { return start + little(file_header, field, 4); };
        const std::size_t colour_size = read_header();
        for (std::size_t i = 0;
             depth_ <= 8 && i < 256 && input_.offset() + colour_size <= place(10); ++i) {
            const std::string_view bgr = input_.take_exactly(colour_size);
            palette_[i] = static_cast<std::uint8_t>(
                pixel::luma(little(bgr, 2, 1), little(bgr, 1, 1), little(bgr, 0, 1)));
        }
        input_.skip(std::max(place(10), input_.offset()) - input_.offset());

        if (compression_ == rle8 || compression_ == rle4)
            read_runs();
        else
            read_rows();
        // A colour profile may follow.
        while (input_.offset() < place(2) && !input_.take(1).empty()) {
        }
        return std::move(picture_);
    }

private:
    enum Compression { none, rle8, rle4, bit_fields };

    static std::uint32_t little(std::string_view bytes, int offset, int size)
    {
        return number_at(bytes, offset, size, Endian::little);
    }

    /// Returns the size of a colour in the palette.
    std::size_t read_header()
    {
        std::string header(input_.take_exactly(little(input_.peek(1), 0, 1)));
        const bool os2 = header.size() == 12;
        const int side = os2 ? 2 : 4;
        const std::int64_t height = static_cast<std::int32_t>(little(header, 4 + side, side));
        const pixel::Rect size =
            Limit{"BMP"}.check(input_, little(header, 4, side), std::abs(height));
        top_down_ = height < 0;
        depth_ = static_cast<int>(little(header, 6 + 2 * side, 2));
        compression_ = little(header, 16, 4);
        if (compression_ > bit_fields || depth_ == 0 || depth_ > 32 ||
            (depth_ % 8 != 0 && 8 % depth_ != 0))
            input_.refuse_damaged("its depth or its compression is unknown");

        if (depth_ == 16)
            masks_ = {0x7c00, 0x3e0, 0x1f, 0};
        if (compression_ == bit_fields && header.size() == 40)
            header += input_.take_exactly(12);
        for (int i = 0; compression_ == bit_fields && i < 4; ++i)
            masks_[i] = little(header, 40 + 4 * i, 4);
        picture_.gray = pixel::Image(size.width, size.height, pixel::black);
        return os2 ? 3 : 4;
    }

    int row_number(int stored) const
    {
        return top_down_ ? stored : picture_.gray.height - 1 - stored;
    }

    /// Returns the gray of pixel `x` in a row of palette indices, each of which has `bits` bits.
    std::uint8_t palette_gray(std::string_view bytes, int x, int bits) const
    {
        return palette_[little(bytes, x * bits / 8, 1) >> (8 - bits - x * bits % 8) &
                        ((1 << bits) - 1)];
    }

    void read_rows()
    {
        const int width = picture_.gray.width;
        const int size = (width * depth_ + 7) / 8;
        const int channels = depth_ <= 8 ? 1 : masks_[3] != 0 ? 4 : 3;
        std::vector<std::uint8_t> row(width * channels);
        for (int y = 0; y < picture_.gray.height; ++y) {
            const std::string_view bytes = input_.take_exactly(size);
            for (int x = 0; x < width && depth_ <= 8; ++x)
                row[x] = palette_gray(bytes, x, depth_);
            for (int x = 0; x < width && depth_ > 8; ++x) {
                const std::uint64_t value = little(bytes, x * depth_ / 8, depth_ / 8);
                for (int i = 0; i < channels; ++i)
                    row[x * channels + i] = static_cast<std::uint8_t>(
                        depth_ == 24 ? value >> (16 - 8 * i)
                                     : (value & masks_[i]) * 255 / std::max(masks_[i], 1U));
            }
            picture_.set_row(row_number(y), row.data(), channels, width);
            input_.take(-size & 3);
        }
    }

    void read_runs()
    {
        const int bits = compression_ == rle8 ? 8 : 4;
        const auto byte = [&] { return static_cast<int>(little(input_.take_exactly(1), 0, 1)); };
        for (int x = 0, y = 0; y < picture_.gray.height; x = std::min(x, picture_.gray.width)) {
            const int repeats = byte();
            const int count = repeats > 0 ? repeats : byte();
            if (repeats > 0 || count > 2) {
                const std::string_view bytes =
                    input_.take_exactly(repeats > 0 ? 1 : (count * bits + 15) / 16 * 2);
                for (int i = 0; i < count && x < picture_.gray.width; ++i)
                    picture_.gray.at(x++, row_number(y)) =
                        palette_gray(bytes, repeats > 0 ? i % (8 / bits) : i, bits);
            } else if (count == 1) { // The end of the picture.
                return;
            } else { // A jump, or the end of a row.
                x = count == 2 ? x + byte() : 0;
                y += count == 2 ? byte() : 1;
            }
        }
    }

    Input& input_;
    Picture picture_;
    bool top_down_ = false;
    int depth_ = 0;
    std::uint32_t compression_ = none;
    std::array<std::uint32_t, 4> masks_{0xff0000, 0xff00, 0xff, 0};
    std::array<std::uint8_t, 256> palette_{};
};

} // namespace

Picture read_bmp(Input& input, const DecodeOptions& /*options*/)
{
    return BmpReader(input).read();
}

} // namespace lcdfb::codec
