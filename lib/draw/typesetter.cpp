#include "draw/typesetter.hpp"

#include "draw/fit.hpp"
#include "text/fallback.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace lcdfb::draw {
namespace {

/// The time in which a line slides by one cell, or by its own height in dots. Faster text smears on
/// an LCD.
constexpr Duration slide_time = std::chrono::milliseconds(330);
/// Large text slides by several dots at a time rather than more often than this.
constexpr Duration shortest_frame = std::chrono::milliseconds(16);
constexpr int gap_in_cells = 4;

font::FontSpec spec_of(const Room& room, const TextStyle& style)
{
    return {style.font, style.size.value_or(font::smallest_size), room.levels,
            style.even_rows ? 0 : room.height};
}

} // namespace

Grid text_grid(const Room& room, const TextStyle& style, font::FontCache& fonts)
{
    if (room.has_cells)
        return {room.width, room.height, text::cell_width, text::cell_height, true};
    const std::shared_ptr<font::Font> font = fonts.open(spec_of(room, style));
    const int width = std::max(font->cell_width(), 1);
    const int height = Page{.row_step = room.scroll_step}.rounded_up(font->line_height());
    const int rows = std::max(room.height / height, room.height >= font->line_height() ? 1 : 0);
    return {room.width / width, rows, width, height};
}

Typesetter::Typesetter(const Room& room, TextStyle style, font::FontCache& fonts,
                       text::HasGlyph has_glyph)
    : room_(room), style_(std::move(style)), fonts_(fonts), has_glyph_(std::move(has_glyph)),
      font_(room.has_cells ? nullptr : fonts.open(spec_of(room, style_)))
{
}

int Typesetter::width_of(std::u32string_view line) const
{
    line = line.substr(0, line.find_last_not_of(U' ') + 1);
    if (!font_)
        return static_cast<int>(text::to_cells(line, has_glyph_).size());
    const std::vector<int> advances = font_->measure(line).advances;
    return std::accumulate(advances.begin(), advances.end(), 0);
}

bool Typesetter::set(text::Lines lines, Keep keep, Deadline now, const Shapes& others)
{
    std::optional<std::vector<Row>> digits;
    if (room_.has_cells) {
        for (std::u32string& line : lines)
            line = text::to_cells(line, has_glyph_);
        if (!style_.size)
            digits = fit_digits(lines, page());
    } else if (!style_.size) {
        const auto before =
            std::exchange(font_, fit_font(lines, page(), spec_of(room_, style_), fonts_));
        if (font_->line_height() != before->line_height())
            marquee_.reset();
    }

    const Page sheet = page();
    std::vector<Row> rows = digits ? *digits : lay_out(lines, sheet, keep);
    const bool slides = style_.overflow == Overflow::leave;
    if (room_.has_cells && style_.invert) {
        std::u32string cells = cells_of(rows, sheet);
        for (const Row& row : rows)
            cells += slides && row.width > sheet.width ? row.text + U' ' : U"";
        check_inverse(cells, has_glyph_, others);
    }

    rows_ = std::move(rows);
    if (slides && !marquee_)
        marquee_.emplace(sheet.width, gap_in_cells * (font_ ? font_->cell_width() : 1),
                         slide_time / (font_ ? sheet.rounded_up(font_->line_height()) : 1));
    if (marquee_)
        marquee_->set_rows(rows_, now);
    return digits || shows_all(lines, rows_, sheet);
}

Tile Typesetter::paint(Deadline now)
{
    const std::vector<Row> rows = marquee_ ? marquee_->rows_at(now) : rows_;
    next_slide_ = marquee_ ? marquee_->next_move(now) : std::nullopt;
    if (next_slide_)
        next_slide_ = std::max(*next_slide_, now + shortest_frame);

    Tile tile(room_);
    if (font_) {
        tile.dots = font_->draw(rows, room_.width, room_.height);
        if ((room_.paper == pixel::black) != style_.invert)
            invert(tile.dots, tile.dots.bounds());
    } else {
        tile.cells = cells_of(rows, page());
        if (style_.invert)
            std::ranges::transform(tile.cells, tile.cells.begin(), text::inverse_of);
    }
    return tile;
}

Page Typesetter::page() const
{
    const Page page{.width = room_.width,
                    .height = room_.height,
                    .row_step = font_ ? room_.scroll_step : 1,
                    .align = style_.align,
                    .vertical_align = style_.vertical_align,
                    .overflow = style_.overflow};
    return font_ ? in_font(page, *font_) : page;
}

} // namespace lcdfb::draw
