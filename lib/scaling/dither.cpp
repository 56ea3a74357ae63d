#include "scaling/dither.hpp"

#include "pixel/quantise.hpp"

namespace lcdfb::scaling {
namespace {

/// Floyd-Steinberg error diffusion, which changes direction on each row.
void diffuse(pixel::Image& picture, pixel::Rect area, int levels)
{
    // The errors of this row and the next, in sixteenths, with a spare entry at each end.
    std::vector<int> here(area.width + 2);
    std::vector<int> below(area.width + 2);
    for (int y = 0; y < area.height; ++y) {
        const int step = y % 2 == 0 ? 1 : -1;
        for (int x = step > 0 ? 0 : area.width - 1; x >= 0 && x < area.width; x += step) {
            std::uint8_t& gray = picture.at(area.x + x, area.y + y);
            // Pure black and white take no error, which keeps text and backgrounds clean.
            if (gray == pixel::black || gray == pixel::white)
                continue;
            const int wanted = gray + here[x + 1] / 16;
            gray = nearest_gray(wanted, levels);
            const int error = wanted - gray;
            here[x + 1 + step] += 7 * error;
            below[x + 1 - step] += 3 * error;
            below[x + 1] += 5 * error;
            below[x + 1 + step] += error;
        }
        here.swap(below);
        std::fill(below.begin(), below.end(), 0);
    }
}

} // namespace

std::uint8_t nearest_gray(int gray, int levels)
{
    const auto clamped = static_cast<std::uint8_t>(std::clamp(gray, 0, 255));
    return pixel::gray_of_level(pixel::nearest_level(clamped, levels), levels);
}

void move_to_levels(pixel::Image& picture, pixel::Rect area, int levels, Dither dither)
{
    if (dither == Dither::diffusion) {
        diffuse(picture, area, levels);
    } else if (dither == Dither::ordered) {
        pixel::dither_ordered(picture, area, levels);
    } else {
        for (int y = area.y; y < area.bottom(); ++y) {
            for (int x = area.x; x < area.right(); ++x)
                picture.at(x, y) = nearest_gray(picture.at(x, y), levels);
        }
    }
}

} // namespace lcdfb::scaling
