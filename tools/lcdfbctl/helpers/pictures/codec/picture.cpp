#include "codec/picture.hpp"

#include "pixel/luma.hpp"

namespace lcdfb::codec {

void Picture::set_row(int y, const std::uint8_t* samples, int channels, int count, int x, int step)
{
    std::uint8_t* row = gray.row(y);
    for (const std::uint8_t* in = samples; count > 0; --count, in += channels, x += step) {
        row[x] = static_cast<std::uint8_t>(channels >= 3 ? pixel::luma(in[0], in[1], in[2]) : *in);
        if (channels % 2 == 0 && in[channels - 1] != 255)
            full_alpha().at(x, y) = in[channels - 1];
    }
}

pixel::Image& Picture::full_alpha()
{
    if (alpha.pixels.empty())
        alpha = pixel::Image(gray.width, gray.height, 255);
    return alpha;
}

} // namespace lcdfb::codec
