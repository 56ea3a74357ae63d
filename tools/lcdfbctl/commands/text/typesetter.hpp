#pragma once

#include "common/canvas.hpp"

#include "draw/marquee.hpp"
#include "font/font.hpp"
#include "text/parser.hpp"

namespace lcdfb::commands {

struct TextStyle {
    std::optional<std::string> font;
    int size = font::default_size;
    draw::Align align = draw::Align::start;
    draw::Align vertical_align = draw::Align::start;
    draw::Overflow overflow = draw::Overflow::wrap; ///< Lines that are left too long slide.
    std::optional<int> row;                         ///< From 1.
};

/// Draws lines of text in a font, or into the cells of a character panel.
class Typesetter {
public:
    /// `area` is the canvas's own. With a row, the canvas is narrowed to the rows that get text.
    Typesetter(Canvas& canvas, const Area& area, const TextStyle& style);

    /// The most that can show.
    int rows() const;

    void draw(text::Lines lines, draw::Keep keep);
    /// When to call slide(). Empty if nothing slides.
    std::optional<Deadline> next_slide() const { return next_slide_; }
    void slide();

    std::optional<char32_t> missing_character() const;

private:
    void start_at_row(int row, const Area& area);
    void claim_rows(int count);
    void paint(const std::vector<font::Row>& placed);

    Canvas& canvas_;
    std::unique_ptr<font::Font> font_;
    draw::Page page_;
    int row_height_ = 1;
    /// From the row that was asked for down. page_ has as much of it as has had text.
    Area from_row_;
    std::optional<draw::Marquee> marquee_;
    std::optional<Deadline> next_slide_;
};

} // namespace lcdfb::commands
