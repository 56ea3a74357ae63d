#include "font/punctuation.hpp"

namespace lcdfb::font {
namespace {

/// The ink of a row, from its first dot to its last.
pixel::Rect ink_of_row(const pixel::Image& glyph, int y)
{
    pixel::Rect ink;
    for (int x = 0; y >= 0 && y < glyph.height && x < glyph.width; ++x) {
        if (glyph.at(x, y) == pixel::black)
            ink = bounding_box(ink, {x, 0, 1, 1});
    }
    return ink;
}

} // namespace

void square_crosses(pixel::Image& glyph)
{
    for (int y = 0; y < glyph.height; ++y) {
        const pixel::Rect arms = ink_of_row(glyph, y);
        const pixel::Rect stem{arms.x + 1, 0, arms.width - 2, 1};
        if (stem.empty() || ink_of_row(glyph, y - 1) != stem || ink_of_row(glyph, y + 1) != stem)
            continue;
        fill(glyph, {arms.x, y - 1, arms.width, 3}, pixel::white);
        fill(glyph, {stem.x, y - 1, 2, 2}, pixel::black);
    }
}

} // namespace lcdfb::font
