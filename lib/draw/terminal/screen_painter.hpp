#pragma once

#include "draw/terminal/screen.hpp"
#include "draw/typesetter.hpp"

#include <map>
#include <set>
#include <tuple>

namespace lcdfb::draw {

/// Draws the screens of a terminal in a font, or into the cells of a character panel.
class ScreenPainter {
public:
    /// Without a `font` or a `size`, this takes size 10 or 8 of the default font if that gives at
    /// least 32x10 cells, and otherwise size 6. In a proportional font, every cell is as wide as
    /// the widest letter. Throws if there is no such font.
    ScreenPainter(const Room& room, const std::optional<std::string>& font,
                  std::optional<int> size);

    /// It may have no columns or no rows, if the font is too large for the room.
    const Grid& grid() const { return grid_; }

    /// `screen` has the size of the grid. On a character panel its cursor is left out, and its
    /// reverse video shares the slots with `others`.
    Tile paint(const Screen& screen, const Shapes& others = {});

    /// Null on a character panel.
    const font::Font* font() const { return font_.get(); }

private:
    void choose_font(const std::optional<std::string>& name, int size);
    pixel::Rect area_of(const Screen& screen, int column, int row) const;
    /// Black on white. Valid until the next call.
    const pixel::Image& glyph_of(const ScreenCell& cell, int width);
    void paint_cell(const ScreenCell& cell, pixel::Rect area, bool is_inked, pixel::Image& dots);
    void paint_edges(const Screen& screen, int column, int row, const std::set<Colour>& inked,
                     pixel::Image& dots) const;

    Room room_;
    Grid grid_;
    font::FontCache fonts_;
    std::shared_ptr<font::Font> font_;
    /// The glyphs drawn so far, by their text, boldness and width.
    std::map<std::tuple<std::u32string, bool, int>, pixel::Image> glyphs_;
};

} // namespace lcdfb::draw
