#pragma once

#include "base/types.hpp"
#include "draw/grid/picture.hpp"
#include "pixel/format.hpp"
#include "text/cell.hpp"

#include <map>
#include <memory>

namespace lcdfb::draw {

/// Draws a Picture, which is a grid of cells, into a surface that covers the panel. There is one
/// kind of painter for character panels, and one for graphic panels.
class Painter : public Interface {
public:
    virtual Grid grid() const = 0;
    virtual pixel::Format format() const = 0;
    /// The custom glyphs that must be defined on the surface.
    virtual std::map<char32_t, text::Glyph> glyphs() const { return {}; }

    /// `picture` has this painter's grid.
    virtual void paint(const Picture& picture, std::span<std::uint8_t> surface) = 0;
};

std::unique_ptr<Painter> make_character_painter(int columns, int rows,
                                                int cell_height = text::cell_height);

/// For a graphic panel. It takes the largest cells that still give 20x4 of them, since most LCDproc
/// clients are laid out for that.
std::unique_ptr<Painter> make_dot_painter(int width, int height, int levels, std::uint8_t paper);

} // namespace lcdfb::draw
