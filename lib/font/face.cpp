#include "font/face.hpp"

namespace lcdfb::font {

Glyph enlarged(Glyph glyph, int zoom)
{
    if (zoom == 1)
        return glyph;
    pixel::Image large(glyph.picture.width * zoom, glyph.picture.height * zoom);
    for (int y = 0; y < large.height; ++y) {
        for (int x = 0; x < large.width; ++x)
            large.at(x, y) = glyph.picture.at(x / zoom, y / zoom);
    }
    return {std::move(large), glyph.left * zoom, glyph.top * zoom, glyph.advance * zoom};
}

} // namespace lcdfb::font
