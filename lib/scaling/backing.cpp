#include "scaling/backing.hpp"

#include <cstdlib>

namespace lcdfb::scaling {

pixel::Image Backing::flatten(pixel::Image gray, const pixel::Image& alpha)
{
    if (alpha.pixels.empty()) {
        inks_ = false;
        return gray;
    }
    constexpr int nearly_clear = 32;
    const auto [least, most] = std::ranges::minmax(alpha.pixels);
    inks_ = inks_ && least < nearly_clear && (most == 0 || is_lost(gray, alpha, most));

    const int paper = target_.paper;
    for (std::size_t i = 0; i < gray.pixels.size(); ++i) {
        const int front = inks_ ? pixel::white - paper : gray.pixels[i];
        const int share = alpha.pixels[i];
        gray.pixels[i] =
            static_cast<std::uint8_t>((front * share + paper * (255 - share) + 127) / 255);
    }
    return gray;
}

/// Whether the opaque pixels are all about one gray, and that gray is close to the paper.
bool Backing::is_lost(const pixel::Image& gray, const pixel::Image& alpha, int most_alpha) const
{
    // Soft edges do not count, since editors leave all kinds of colours in them.
    int nearest = 255;
    int farthest = 0;
    for (std::size_t i = 0; i < gray.pixels.size(); ++i) {
        if (8 * alpha.pixels[i] >= 7 * most_alpha) {
            const int contrast = std::abs(gray.pixels[i] - target_.paper);
            nearest = std::min(nearest, contrast);
            farthest = std::max(farthest, contrast);
        }
    }
    constexpr int one_colour = 40;
    return farthest - nearest <= one_colour && nearest < (target_.levels == 2 ? 128 : 64);
}

} // namespace lcdfb::scaling
