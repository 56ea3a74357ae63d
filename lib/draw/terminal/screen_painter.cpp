#include "draw/terminal/screen_painter.hpp"

#include "draw/terminal/box_drawing.hpp"
#include "draw/terminal/grounds.hpp"
#include "draw/terminal/screen_cells.hpp"

#include <numeric>

namespace lcdfb::draw {
namespace {

/// This is about the smallest screen on which htop has room for its meters and a process.
constexpr int wanted_columns = 32;
constexpr int wanted_rows = 10;
/// In a narrower cell, a wider stroke makes one letter look like another.
constexpr int narrowest_bold_cell = 6;
/// In a cell of less height, letters touch the top and left edges, and merge with the background of
/// the next cell.
constexpr int lowest_roomy_cell = 8;

/// The advance of the widest letter or digit, so that a proportional font loses none of its dots.
int widest_letter(font::Font& font)
{
    return std::ranges::max(font.measure(U"0MWmw").advances);
}

/// Widens strokes to the right, except where that would close a gap in the letter.
void embolden(pixel::Image& glyph)
{
    for (int y = 0; y < glyph.height; ++y) {
        for (int x = glyph.width - 1; x > 0; --x) {
            if (x + 1 == glyph.width || glyph.at(x + 1, y) == pixel::white)
                glyph.at(x, y) = std::min(glyph.at(x, y), glyph.at(x - 1, y));
        }
    }
}

pixel::Rect cursor_in(pixel::Rect cell, ScreenCursor::Shape shape)
{
    if (shape == ScreenCursor::Shape::underline)
        return {cell.x, cell.bottom() - 1, cell.width, 1};
    return shape == ScreenCursor::Shape::bar ? pixel::Rect{cell.x, cell.y, 1, cell.height} : cell;
}

} // namespace

ScreenPainter::ScreenPainter(const Room& room, const std::optional<std::string>& font,
                             std::optional<int> size)
    : room_(room)
{
    if (room.has_cells) {
        grid_ = text_grid(room, {}, fonts_);
    } else if (font || size) {
        choose_font(font, size.value_or(font::own_size));
    } else {
        for (const int each : {font::default_size, 8, 6}) {
            choose_font(font, each);
            if (grid_.columns >= wanted_columns && grid_.rows >= wanted_rows)
                break;
        }
    }
}

Tile ScreenPainter::paint(const Screen& screen, const Shapes& others)
{
    Tile tile(room_);
    if (room_.has_cells) {
        tile.cells = cells_of(screen, others);
        return tile;
    }

    pixel::Image& dots = tile.dots;
    fill(dots, dots.bounds(), pixel::white);
    const std::set<Colour> inked = inked_grounds(screen);
    for (int row = 0; row < screen.rows; ++row) {
        for (int column = 0; column < screen.columns; column += screen.width_at(column, row)) {
            const ScreenCell& cell = screen.at(column, row);
            paint_cell(cell, area_of(screen, column, row), inked.contains(cell.ground), dots);
        }
    }
    for (int row = 0; row < screen.rows; ++row) {
        for (int column = 0; column < screen.columns; ++column)
            paint_edges(screen, column, row, inked, dots);
    }
    if (const std::optional<ScreenCursor>& cursor = screen.cursor)
        invert(dots, cursor_in(area_of(screen, cursor->column, cursor->row), cursor->shape));
    if (room_.paper == pixel::black)
        invert(dots, dots.bounds());
    return tile;
}

void ScreenPainter::choose_font(const std::optional<std::string>& name, int size)
{
    font_ = fonts_.open({name, size, room_.levels});
    grid_ = text_grid(room_, {.font = name, .size = size, .even_rows = true}, fonts_);
    grid_.cell_width = std::max(grid_.cell_width, widest_letter(*font_));
    grid_.columns = room_.width / grid_.cell_width;
    // A single row may lack the padding that the scroll's step asks for.
    grid_.cell_height = std::min(grid_.cell_height, room_.height);
}

pixel::Rect ScreenPainter::area_of(const Screen& screen, int column, int row) const
{
    return {column * grid_.cell_width, row * grid_.cell_height,
            screen.width_at(column, row) * grid_.cell_width, grid_.cell_height};
}

const pixel::Image& ScreenPainter::glyph_of(const ScreenCell& cell, int width)
{
    constexpr std::size_t most_glyphs = 1024;
    if (glyphs_.size() == most_glyphs)
        glyphs_.clear();
    pixel::Image& glyph = glyphs_[{cell.text, cell.bold, width}];
    if (!glyph.pixels.empty())
        return glyph;

    const int height = grid_.cell_height;
    if (std::optional<pixel::Image> box = draw_box_character(cell.text.front(), width, height))
        return glyph = std::move(*box);
    const std::vector<int> advances = font_->measure(cell.text).advances;
    const int margin = (width - std::reduce(advances.begin(), advances.end())) / 2;
    glyph = font_->draw({{.x = margin, .height = height, .text = cell.text}}, width, height);
    if (cell.bold && grid_.cell_width >= narrowest_bold_cell)
        embolden(glyph);
    return glyph;
}

void ScreenPainter::paint_cell(const ScreenCell& cell, pixel::Rect area, bool is_inked,
                               pixel::Image& dots)
{
    paste(dots, area, glyph_of(cell, area.width), area.x, area.y);
    if (cell.underline) {
        const int bottom = (area.height + font_->line_height()) / 2;
        fill(dots, {area.x, area.y + bottom - 1, area.width, 1}, pixel::black);
    }
    if (!is_inked)
        return;
    invert(dots, area);
    const std::uint8_t ground = gray_of_ground(cell.ground, room_.levels);
    for (int y = area.y; y < area.bottom(); ++y) {
        for (int x = area.x; x < area.right(); ++x)
            dots.at(x, y) = std::max(dots.at(x, y), ground);
    }
}

/// Gives the bottom and right edges of a blank cell the background of the cells next to them, so
/// that their letters stand clear.
void ScreenPainter::paint_edges(const Screen& screen, int column, int row,
                                const std::set<Colour>& inked, pixel::Image& dots) const
{
    const ScreenCell& cell = screen.at(column, row);
    if (cell.text != U" ")
        return;
    const ScreenCell& below = screen.at(column, std::min(row + 1, screen.rows - 1));
    const ScreenCell& next = screen.at(std::min(column + 1, screen.columns - 1), row);
    const pixel::Rect area = area_of(screen, column, row);
    const pixel::Rect bottom{area.x, area.bottom() - 1, area.width, 1};
    const auto gray_of = [&](const ScreenCell& other) {
        return inked.contains(other.ground) ? gray_of_ground(other.ground, room_.levels)
                                            : pixel::white;
    };

    if (grid_.cell_height < lowest_roomy_cell) {
        if (next.text != U" " && next.ground != cell.ground)
            fill(dots, {area.right() - 1, area.y, 1, area.height}, gray_of(next));
        if (below.ground != cell.ground && (below.text != U" " || !inked.contains(cell.ground)))
            fill(dots, bottom, gray_of(below));
    }
    // Without grays, a heading and the selected row below it would be one block.
    if (below.text == U" " && below.ground != cell.ground && gray_of(below) == pixel::black &&
        gray_of(cell) == pixel::black)
        fill(dots, bottom, pixel::white);
}

} // namespace lcdfb::draw
