#include "text/typesetter.hpp"

#include "controller/chips.hpp"
#include "text/fallback.hpp"

namespace lcdfb::commands {
namespace {

/// For a line to slide by one cell, or by as many dots as it is high. Faster smears on an LCD.
constexpr Duration slide_time = std::chrono::milliseconds(330);
/// Large text slides by several dots at a time rather than more often than this.
constexpr Duration shortest_frame = std::chrono::milliseconds(16);
constexpr int gap_in_cells = 4;

} // namespace

Typesetter::Typesetter(Canvas& canvas, const Area& area, const TextStyle& style)
    : canvas_(canvas), page_{.width = canvas.info().columns,
                             .height = canvas.info().rows,
                             .align = style.align,
                             .vertical_align = style.vertical_align,
                             .overflow = style.overflow}
{
    const proxy::PanelInfo& panel = canvas.info();
    if (!panel.has_cells()) {
        // Rows that scripts share out must all be of one height.
        font_ = std::make_unique<font::Font>(
            font::FontSpec{style.font, style.size, panel.levels, style.row ? 0 : panel.height});
        page_.width = panel.width;
        page_.height = panel.height;
        page_.measure = [font = font_.get()](auto line) { return font->measure(line); };
        // Lines that move by whole steps of the chip's scroll need not be sent again.
        if (const controller::Chip* chip = controller::find_chip(panel.controller))
            page_.row_step = chip->scroll_step;
        row_height_ = page_.rounded_up(font_->line_height());
    }
    if (style.row)
        start_at_row(*style.row, area);
    if (style.overflow == draw::Overflow::leave)
        marquee_.emplace(page_.width, gap_in_cells * (font_ ? font_->cell_width() : 1),
                         slide_time / row_height_);
}

int Typesetter::rows() const
{
    return std::max(1, (from_row_ ? from_row_->height : page_.height) / row_height_);
}

void Typesetter::draw(text::Lines lines, draw::Keep keep)
{
    if (!font_) {
        for (std::u32string& line : lines)
            line = text::spell_in_cells(line);
    }
    if (from_row_)
        claim_rows(static_cast<int>(std::clamp<std::size_t>(lines.size(), 1, rows())));

    const std::vector<font::Row> placed = draw::lay_out(lines, page_, keep);
    if (marquee_) {
        marquee_->set_rows(placed, SteadyClock::now());
        slide();
    } else {
        paint(placed);
    }
}

void Typesetter::slide()
{
    if (!marquee_)
        return;
    const Deadline now = SteadyClock::now();
    paint(marquee_->rows_at(now));
    next_slide_ = marquee_->next_move(now);
    if (next_slide_)
        next_slide_ = std::max(*next_slide_, now + shortest_frame);
}

std::optional<char32_t> Typesetter::missing_character() const
{
    return font_ ? font_->missing() : std::nullopt;
}

void Typesetter::start_at_row(int row, const Area& area)
{
    if (row > rows())
        throw UsageError("--row cannot be {}; the {} has rows 1 to {}{}", row,
                         area ? "area" : "panel", rows(), font_ ? " at this --size" : "");
    const pixel::Rect all = area.value_or(pixel::Rect{0, 0, page_.width, page_.height});
    const int above = (row - 1) * row_height_;
    from_row_ = pixel::Rect{all.x, all.y + above, all.width, all.height - above};
    page_.height = 0;
}

/// A row that has had text stays ours, so that a shorter page blanks it.
void Typesetter::claim_rows(int count)
{
    pixel::Rect claimed = from_row_.value_or(pixel::Rect{});
    claimed.height = std::clamp(count * row_height_, page_.height, claimed.height);
    page_.height = claimed.height;
    canvas_.set_area(claimed);
}

void Typesetter::paint(const std::vector<font::Row>& placed)
{
    if (!font_) {
        canvas_.draw(draw::to_cells(placed, page_));
        return;
    }
    pixel::Image picture = font_->draw(placed, page_.width, page_.height);
    if (canvas_.info().paper == pixel::black)
        invert(picture, picture.bounds());
    canvas_.draw(picture);
}

} // namespace lcdfb::commands
