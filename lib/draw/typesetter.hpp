#pragma once

#include "draw/grid/picture.hpp"
#include "draw/inverse.hpp"
#include "draw/marquee.hpp"
#include "draw/tile.hpp"
#include "font/font_cache.hpp"

namespace lcdfb::draw {

struct TextStyle {
    std::optional<std::string> font;
    /// Empty for the largest at which the text fits, and in cells for big digits.
    std::optional<int> size = font::own_size;
    Align align = Align::start;
    Align vertical_align = Align::start;
    Overflow overflow = Overflow::wrap; ///< Lines that are left too long slide.
    bool invert = false;
    /// No row grows for the letters of another font, so that scripts can share the rows out.
    bool even_rows = false;

    bool operator==(const TextStyle&) const = default;
};

/// How many digits fit across and how many rows down, and how many dots each takes. With no size
/// these are the most that can show. Throws if there is no such font.
Grid text_grid(const Room& room, const TextStyle& style, font::FontCache& fonts);

/// Draws lines of text in a font, or into the cells of a character panel.
class Typesetter {
public:
    /// `fonts` has to outlive it. Throws if there is no such font.
    Typesetter(const Room& room, TextStyle style, font::FontCache& fonts,
               text::HasGlyph has_glyph = {});

    const Room& room() const { return room_; }
    const TextStyle& style() const { return style_; }
    /// For the next text.
    void set_height(int height) { room_.height = height; }
    /// In dots or cells, if it is not broken. Blanks at its end do not count.
    int width_of(std::u32string_view line) const;

    /// Replaces the text, and returns whether all of it shows. Inverted cells have to share the
    /// slots with `others`, or it throws Unsupported and keeps the old text.
    bool set(text::Lines lines, Keep keep, Deadline now, const Shapes& others = {});
    Tile paint(Deadline now);
    /// When the last painting is out of date. Empty if nothing slides.
    std::optional<Deadline> next_slide() const { return next_slide_; }

    /// That of the last text. Null for cells.
    const font::Font* font() const { return font_.get(); }

private:
    Page page() const;

    Room room_;
    TextStyle style_;
    font::FontCache& fonts_;
    text::HasGlyph has_glyph_;
    std::shared_ptr<font::Font> font_;
    std::vector<Row> rows_;
    std::optional<Marquee> marquee_;
    std::optional<Deadline> next_slide_;
};

} // namespace lcdfb::draw
