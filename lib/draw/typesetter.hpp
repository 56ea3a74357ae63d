#pragma once

#include "draw/grid/picture.hpp"
#include "draw/inverse.hpp"
#include "draw/marquee.hpp"
#include "draw/tile.hpp"
#include "font/font_cache.hpp"

namespace lcdfb::draw {

struct TextStyle {
    std::optional<std::string> font;
    /// Empty means the largest size at which the text fits. On a character panel, it means big
    /// digits.
    std::optional<int> size = font::own_size;
    Align align = Align::start;
    Align vertical_align = Align::start;
    Overflow overflow = Overflow::wrap; ///< With Overflow::leave, long lines slide.
    bool invert = false;
    /// Keeps a row from growing for the letters of another font, so that several programs can each
    /// use their own rows.
    bool even_rows = false;

    bool operator==(const TextStyle&) const = default;
};

/// Returns how many digits fit across, how many rows fit down, and the size of each in dots. If the
/// style has no size, the counts are for the smallest font. Throws if there is no such font.
Grid text_grid(const Room& room, const TextStyle& style, font::FontCache& fonts);

/// Draws lines of text in a font, or into the cells of a character panel.
class Typesetter {
public:
    /// `fonts` has to outlive it. Throws if there is no such font.
    Typesetter(const Room& room, TextStyle style, font::FontCache& fonts,
               text::HasGlyph has_glyph = {});

    const Room& room() const { return room_; }
    const TextStyle& style() const { return style_; }
    /// Takes effect with the next call of set().
    void set_height(int height) { room_.height = height; }
    /// The width of the unbroken line, in dots or cells. Blanks at its end do not count.
    int width_of(std::u32string_view line) const;

    /// Replaces the text, and returns whether all of it shows. On a character panel, inverted text
    /// shares the slots with `others`. If the slots are too few, this throws Unsupported and keeps
    /// the old text.
    bool set(text::Lines lines, Keep keep, Deadline now, const Shapes& others = {});
    Tile paint(Deadline now);
    /// When to call paint() again. Empty if nothing slides.
    std::optional<Deadline> next_slide() const { return next_slide_; }

    /// The font of the last text. Null on a character panel.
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
