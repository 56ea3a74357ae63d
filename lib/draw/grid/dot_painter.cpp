#include "draw/grid/painter.hpp"
#include "draw/grid/stroked_digits.hpp"
#include "draw/icons.hpp"
#include "draw/meters.hpp"
#include "font/font.hpp"
#include "text/unicode.hpp"

#include <array>

namespace lcdfb::draw {
namespace {

using pixel::Image;
using pixel::Rect;

constexpr int usual_columns = 20;
constexpr int usual_rows = 4;

font::Font choose_font(int width, int height, int levels)
{
    // These are sizes of the default font, and its narrow 6x13 form, which fills a 128x64 panel.
    // Sizes below 8 are hard to read.
    const std::vector<font::FontSpec> larger{{.size = 20},
                                             {.size = 18},
                                             {.size = 14},
                                             {.name = LCDFB_FONT_FOLDER "/6x13.pcf.gz", .size = 13},
                                             {.size = 10}};
    for (font::FontSpec spec : larger) {
        if (spec.size * usual_rows > height)
            continue;
        spec.levels = levels;
        font::Font candidate(spec);
        if (candidate.cell_width() * usual_columns <= width)
            return candidate;
    }
    return font::Font({.size = 8, .levels = levels});
}

Grid grid_of(const font::Font& font, int width, int height)
{
    const int columns = std::max(width / font.cell_width(), 1);
    const int rows = std::max(height / font.line_height(), 1);
    return {columns, rows, width / columns, height / rows};
}

/// Draws a Picture on a graphic panel, with a font for its characters.
class DotPainter : public Painter {
public:
    DotPainter(int width, int height, int levels, std::uint8_t paper)
        : font_(choose_font(width, height, levels)), grid_(grid_of(font_, width, height)),
          levels_(levels), paper_(paper), image_(width, height)
    {
    }

    Grid grid() const override { return grid_; }
    pixel::Format format() const override { return pixel::Format::gray8; }

    void paint(const Picture& picture, std::span<std::uint8_t> surface) override
    {
        std::ranges::fill(image_.pixels, pixel::white);
        for (int y = 1; y <= grid_.rows; ++y) {
            for (int x = 1; x <= grid_.columns; ++x)
                paint_cell(picture, {x, y});
        }
        if (const std::optional<GridCursor>& cursor = picture.cursor()) {
            const Rect line = text_line(area_of(cursor->at));
            invert(image_, cursor->shape == GridCursor::Shape::block
                               ? line
                               : Rect{line.x, line.bottom() - 1, line.width, 1});
        }
        if (paper_ == pixel::black)
            invert(image_, image_.bounds());
        std::ranges::copy(image_.pixels, surface.begin());
    }

private:
    /// The grid is in the middle of the panel.
    Rect area_of(Point cell) const
    {
        const int margin = (image_.width - grid_.columns * grid_.cell_width) / 2;
        const int top = (image_.height - grid_.rows * grid_.cell_height) / 2;
        return {margin + (cell.x - 1) * grid_.cell_width, top + (cell.y - 1) * grid_.cell_height,
                grid_.cell_width, grid_.cell_height};
    }

    /// A cell may be higher than the font.
    Rect text_line(Rect cell) const
    {
        const int height = std::min(font_.line_height(), cell.height);
        return {cell.x, cell.y + (cell.height - height) / 2, cell.width, height};
    }

    Rect bar_in(Rect cell, int width) const
    {
        Rect band = bar_line(text_line(cell));
        band.width = width;
        return band;
    }

    void paint_character(const Picture& picture, Point place)
    {
        const char32_t character = picture.at(place).character;
        const Rect area = area_of(place);
        const int top = text_line(area).y;
        if (character == full_block) {
            fill(image_, area, pixel::black);
        } else if (character == right_half) {
            const char32_t before = place.x > 1 ? picture.at({place.x - 1, place.y}).character : 0;
            if (text::is_wide(before))
                paste(image_, area, font_.draw_cell(before), area.x - area.width, top);
        } else if (character != U' ' && !paint_checkbox(character, area)) {
            paste(image_, area, font_.draw_cell(character), area.x, top);
        }
    }

    /// Draws a checkbox as a character panel does, since the three kinds look alike in a small
    /// font. Returns false for any other character.
    bool paint_checkbox(char32_t character, Rect area)
    {
        const bool on = character == icon::checkbox_on.front();
        const bool gray = character == icon::checkbox_gray.front();
        if (!on && !gray && character != icon::checkbox_off.front())
            return false;
        const int side = (font_.cell_width() - 1) | 1;
        const auto square = [&](int margin) {
            return Rect{area.x + margin, area.y + (area.height - side) / 2 + margin,
                        side - 2 * margin, side - 2 * margin};
        };
        fill(image_, square(0), pixel::black);
        if (!on)
            fill(image_, square(1), pixel::white);
        if (gray)
            fill(image_, square(side / 3 + 1), pixel::black);
        return true;
    }

    void paint_cell(const Picture& picture, Point place)
    {
        const Cell& cell = picture.at(place);
        const Rect area = area_of(place);
        const Point next{place.x + 1, place.y};
        switch (cell.kind) {
        case Cell::Kind::character:
            paint_character(picture, place);
            break;
        case Cell::Kind::title_bar:
            // Characters have their gap on the right, so the bar leaves one for what follows.
            fill(image_,
                 bar_in(area, picture.contains(next) && picture.at(next) == cell ? area.width
                                                                                 : area.width - 1),
                 pixel::black);
            break;
        case Cell::Kind::hbar:
            fill(image_, bar_in(area, cell.value), pixel::black);
            break;
        case Cell::Kind::vbar:
            fill(image_, {area.x, area.bottom() - cell.value, area.width - 1, cell.value},
                 pixel::black);
            break;
        case Cell::Kind::big_number:
            paste(image_, area, big_number(cell.value), area.x - (cell.part.x - 1) * area.width,
                  area.y - (cell.part.y - 1) * area.height);
            break;
        }
    }

    const Image& big_number(int number)
    {
        Image& drawn = big_numbers_.at(number);
        if (!drawn.pixels.empty())
            return drawn;
        drawn = draw_big_number(number, big_digit_columns * grid_.cell_width,
                                std::min(big_digit_rows, grid_.rows) * grid_.cell_height);
        // A panel that dithers would make the smooth edges ragged.
        if (levels_ == 2) {
            for (std::uint8_t& gray : drawn.pixels)
                gray = gray < 128 ? pixel::black : pixel::white;
        }
        return drawn;
    }

    font::Font font_;
    Grid grid_;
    int levels_;
    std::uint8_t paper_;
    Image image_; ///< Black on white, until it is done.
    std::array<Image, big_colon + 1> big_numbers_;
};

} // namespace

std::unique_ptr<Painter> make_dot_painter(int width, int height, int levels, std::uint8_t paper)
{
    return std::make_unique<DotPainter>(width, height, levels, paper);
}

} // namespace lcdfb::draw
