#include "draw/terminal/screen_cells.hpp"

#include "draw/terminal/box_drawing.hpp"
#include "draw/terminal/grounds.hpp"
#include "text/encoder.hpp"
#include "text/fallback.hpp"
#include "text/font.hpp"

#include <span>

namespace lcdfb::draw {
namespace {

std::u32string plain_cells(const Screen& screen)
{
    std::u32string cells;
    for (int row = 0; row < screen.rows; ++row) {
        for (int column = 0; column < screen.columns; ++column) {
            const std::u32string& text = screen.at(column, row).text;
            if (text.empty())
                continue;
            const std::size_t width = screen.width_at(column, row);
            std::u32string spelt = text::to_cells(text);
            if (spelt.size() > width)
                spelt = text.front();
            spelt.resize(width, U' ');
            std::ranges::transform(spelt, std::back_inserter(cells), light_form);
        }
    }
    return cells;
}

/// The stretches of `cells` that are in reverse video. None goes past the end of a row.
std::vector<std::span<char32_t>> reversed_stretches(const Screen& screen, std::span<char32_t> cells)
{
    const std::set<Colour> inked = inked_grounds(screen);
    std::vector<std::span<char32_t>> stretches;
    for (std::size_t i = 0; i < cells.size(); ++i) {
        if (!inked.contains(screen.cells[i].ground))
            continue;
        if (i % screen.columns != 0 && inked.contains(screen.cells[i - 1].ground))
            stretches.back() = {stretches.back().data(), stretches.back().size() + 1};
        else
            stretches.push_back(cells.subspan(i, 1));
    }
    return stretches;
}

/// A character stays as it is if it has no inverse.
char32_t inverse_if_any(char32_t character)
{
    const bool has_inverse = text::built_in_glyph(character) && !text::plain_of_inverse(character);
    return has_inverse ? text::inverse_of(character) : character;
}

/// Inverts as little as makes the stretch stand out.
void mark(std::span<char32_t> stretch)
{
    if (stretch.front() != U' ' && stretch.back() != U' ') {
        stretch.front() = inverse_if_any(stretch.front());
        return;
    }
    for (auto cell = stretch.begin(); cell != stretch.end() && *cell == U' '; ++cell)
        *cell = text::inverse_of(U' ');
    for (auto cell = stretch.rbegin(); cell != stretch.rend() && *cell == U' '; ++cell)
        *cell = text::inverse_of(U' ');
}

int slots_for(std::u32string_view cells, Shapes shapes)
{
    for (const char32_t cell : cells)
        shapes.add(cell);
    return shapes.count();
}

} // namespace

std::u32string cells_of(const Screen& screen, const Shapes& others)
{
    const std::u32string plain = plain_cells(screen);
    std::u32string cells = plain;
    const std::vector<std::span<char32_t>> stretches = reversed_stretches(screen, cells);
    std::ranges::for_each(stretches, mark);

    for (const std::span<char32_t> stretch : stretches) {
        const std::size_t start = stretch.data() - cells.data();
        std::u32string trial = cells;
        for (std::size_t i = start; i < start + stretch.size(); ++i)
            trial[i] = inverse_if_any(plain[i]);
        if (slots_for(trial, others) <= text::glyph_slots)
            std::ranges::copy(trial, cells.begin());
    }
    return cells;
}

} // namespace lcdfb::draw
