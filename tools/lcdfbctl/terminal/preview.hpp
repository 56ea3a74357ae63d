#pragma once

#include "pixel/image.hpp"

#include <string>
#include <vector>

namespace lcdfb::terminal {

enum class Colours {
    none,    ///< Plain text, with dark dots as ink.
    palette, ///< The 256 of xterm.
    direct,  ///< 24 bits.
};

/// The size, in character cells, and the colours of the terminal that shows a preview.
struct Screen {
    static constexpr int unlimited = 10'000;

    int columns = unlimited;
    int rows = unlimited;
    Colours colours = Colours::none;
};

/// One picture of a preview, with the title that is shown above it.
struct Tile {
    std::string title;
    pixel::Image picture;
    /// If there are rows of text, they are shown instead of the picture.
    std::vector<std::string> rows;
    int levels = 256;
};

/// Returns the lines that show the tiles side by side on a terminal. Pictures are drawn with half
/// blocks if there is room, and otherwise in Braille. If they are still too large, they are shrunk.
/// Whatever does not fit even then is cut off.
std::vector<std::string> preview(const std::vector<Tile>& tiles, const Screen& screen);

} // namespace lcdfb::terminal
