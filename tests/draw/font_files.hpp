#pragma once

#include "pixel/image.hpp"

#include <string>

namespace lcdfb::font {

/// The rows joined by '|', with '#' for ink.
inline std::string art_of(const pixel::Image& picture)
{
    std::string art;
    for (int y = 0; y < picture.height; ++y) {
        art += y > 0 ? "|" : "";
        for (int x = 0; x < picture.width; ++x)
            art += picture.at(x, y) == pixel::black   ? '#'
                   : picture.at(x, y) == pixel::white ? '.'
                                                      : '~';
    }
    return art;
}

} // namespace lcdfb::font
