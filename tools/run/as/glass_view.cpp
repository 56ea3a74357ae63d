#include "as/glass_view.hpp"

#include "base/log.hpp"
#include "scaling/fit.hpp"
#include "screenshot/screenshot.hpp"
#include "text/font.hpp"

#include <algorithm>

namespace lcdfb::commands {
namespace {

/// The HD44780's blink time, from "Display On/Off Control" in its datasheet.
constexpr std::chrono::microseconds blink_time{409'600};

bool has_cursor(const sim::Character& character)
{
    return character.underlined || character.blinking;
}

/// The character's cell, without any cursor on it.
text::Cell cell_of(const sim::Character& character)
{
    const text::Cell cell{character.unicode, character.dots};
    if (character.reversed != has_cursor(character))
        return {text::Cell::no_character, text::reversed(text::glyph_of(cell))};
    return cell == text::Cell{text::Cell::no_character} ? text::Cell{} : cell;
}

pixel::Rect size_in_dots(const controller::Profile& module, int gap)
{
    if (!module.chip->has_cells)
        return {0, 0, module.width, module.height};
    return {0, 0, module.width * (text::cell_width + gap) - gap,
            module.height * (text::cell_height + gap) - gap};
}

/// How many times the picture fits, which is 0 if it is too large.
int enlargement(pixel::Rect picture, const proxy::PanelInfo& panel)
{
    return std::min(panel.width / picture.width, panel.height / picture.height);
}

} // namespace

GlassView::GlassView(Canvas& canvas, const ChosenModule& module, bool inverts)
    : canvas_(canvas), profile_(module.profile), inverts_(inverts),
      gap_(enlargement(size_in_dots(profile_, 1), canvas.info()) > 0 ? 1 : 0)
{
    const proxy::PanelInfo& room = canvas.info();
    const pixel::Rect dots = size_in_dots(profile_, gap_);
    if (inverts && shows_text())
        throw UsageError("--invert cannot reverse the text of a character panel; leave it out");
    if (enlargement(dots, room) > 0)
        return;
    if (shows_text())
        log::warning("{} has {}x{} characters, and there is room for {}x{}; the rest is cut off",
                     module.name, profile_.width, profile_.height, room.columns, room.rows);
    else
        log::warning("{} needs {}x{} dots, and there is room for {}x{}; its picture is shrunk, and "
                     "loses detail",
                     module.name, dots.width, dots.height, room.width, room.height);
}

bool GlassView::is_blank(const sim::Module& module) const
{
    if (profile_.chip->has_cells)
        return std::ranges::all_of(module.characters(), [](const sim::Character& character) {
            return cell_of(character) == text::Cell{};
        });
    return std::ranges::all_of(module.glass().pixels,
                               [&](std::uint8_t gray) { return gray == profile_.chip->paper; });
}

void GlassView::show(const sim::Module& module)
{
    if (!profile_.chip->has_cells) {
        pixel::Image picture(profile_.width, profile_.height);
        picture.pixels = module.glass().pixels;
        if (profile_.chip->emits_light())
            pixel::invert(picture, picture.bounds());
        return draw_dots(picture);
    }

    characters_ = module.characters();
    if (shows_text())
        return draw_text();
    if (std::ranges::none_of(characters_, &sim::Character::blinking))
        next_blink_.reset();
    else if (!next_blink_)
        next_blink_ = SteadyClock::now() + blink_time;
    draw_dots(cells_as_dots());
}

void GlassView::blink()
{
    block_is_on_ = !block_is_on_;
    next_blink_ = SteadyClock::now() + blink_time;
    draw_dots(cells_as_dots());
}

void GlassView::draw_text()
{
    const int columns = canvas_.info().columns;
    const int rows = canvas_.info().rows;
    const int left = std::max(columns - profile_.width, 0) / 2;
    const int top = std::max(rows - profile_.height, 0) / 2;

    std::vector<text::Cell> cells(static_cast<std::size_t>(columns) * rows);
    std::optional<proxy::Cursor> cursor;
    for (int y = 0; y < std::min(profile_.height, rows); ++y) {
        for (int x = 0; x < std::min(profile_.width, columns); ++x) {
            const sim::Character& character = characters_[y * profile_.width + x];
            cells[(top + y) * columns + left + x] = cell_of(character);
            if (has_cursor(character))
                cursor = {left + x, top + y, character.blinking};
        }
    }
    canvas_.draw(cells);
    canvas_.set_cursor(cursor);
}

pixel::Image GlassView::cells_as_dots() const
{
    constexpr std::uint8_t full_row = (1 << text::cell_width) - 1;
    std::vector<text::Glyph> glyphs;
    for (const sim::Character& character : characters_) {
        text::Glyph& glyph = glyphs.emplace_back(text::glyph_of(cell_of(character)));
        if (character.underlined)
            glyph.back() = full_row;
        if (character.blinking && block_is_on_)
            glyph.fill(full_row);
    }
    return draw_cells(glyphs, profile_.width, gap_);
}

void GlassView::draw_dots(const pixel::Image& picture)
{
    const proxy::PanelInfo& room = canvas_.info();
    pixel::Image page(room.width, room.height);
    if (const int times = enlargement(picture.bounds(), room); times > 0) {
        const int width = picture.width * times;
        const int height = picture.height * times;
        paste(page, page.bounds(), scaling::resample(picture, picture.bounds(), width, height),
              (room.width - width) / 2, (room.height - height) / 2);
    } else {
        page = scaling::fit(picture, {.width = room.width,
                                      .height = room.height,
                                      .levels = room.levels,
                                      .finds_enlarged_art = false});
    }
    if ((room.paper == pixel::black) != inverts_)
        pixel::invert(page, page.bounds());
    if (!std::ranges::equal(page.pixels, canvas_.pixels()))
        canvas_.draw(page);
}

} // namespace lcdfb::commands
