#include "draw/layout.hpp"

#include "text/unicode.hpp"

#include <algorithm>
#include <numeric>
#include <span>

namespace lcdfb::draw {
namespace {

/// How much of `text` goes into one row: at least a character.
std::size_t row_length(std::u32string_view text, std::span<const int> advances, const Page& page)
{
    std::size_t fitting = 0;
    for (int width = 0; fitting < text.size(); ++fitting) {
        width += advances[fitting];
        if (width > page.width && fitting > 0 && advances[fitting] > 0)
            break;
    }
    if (fitting == text.size() || page.overflow == Overflow::cut)
        return fitting;
    const std::size_t space = text.rfind(U' ', fitting);
    const bool follows_word = space != text.npos && text.find_first_not_of(U' ') < space;
    return follows_word ? space : fitting;
}

/// Chinese and Japanese have no spaces, and may be broken anywhere.
bool is_within_word(std::u32string_view line, std::size_t place)
{
    const auto joins = [](char32_t each) { return each != U' ' && !text::is_wide(each); };
    return place < line.size() && joins(line[place - 1]) && joins(line[place]);
}

std::size_t count_printed(std::u32string_view line)
{
    return line.size() - std::count(line.begin(), line.end(), U' ');
}

std::vector<Row> break_line(std::u32string_view line, const Page& page)
{
    const Measures measures = page.measure(line);
    std::vector<Row> rows;
    do {
        const std::size_t length =
            page.overflow == Overflow::leave
                ? line.size()
                : row_length(line, std::span(measures.advances).last(line.size()), page);
        const std::u32string_view text = line.substr(0, length);
        rows.push_back({.text = std::u32string(text.substr(0, text.find_last_not_of(U' ') + 1)),
                        .right_to_left = measures.right_to_left,
                        .breaks_word = is_within_word(line, length)});
        line.remove_prefix(std::min(line.find_first_not_of(U' ', length), line.size()));
    } while (page.overflow == Overflow::wrap && !line.empty());
    return rows;
}

/// Returns as many rows as fit, and at least one, counted from the end that is kept. The other text
/// is not measured, so its fonts need not be loaded.
std::vector<Row> fitting_rows(std::vector<std::u32string> lines, const Page& page, Keep keep)
{
    const auto kept_first = [&](auto& list) {
        if (keep == Keep::last)
            std::reverse(list.begin(), list.end());
    };

    std::vector<Row> rows;
    int room = page.height;
    kept_first(lines);
    for (auto line = lines.begin(); line != lines.end() && room > 0; ++line) {
        std::vector<Row> parts = break_line(*line, page);
        kept_first(parts);
        for (auto row = parts.begin(); row != parts.end() && room > 0; ++row) {
            const Measures measures = page.measure(row->text);
            row->width = std::accumulate(measures.advances.begin(), measures.advances.end(), 0);
            row->height = page.rounded_up(measures.height);
            room -= row->height;
            if (room >= 0 || rows.empty())
                rows.push_back(*row);
        }
    }
    kept_first(rows);
    return rows;
}

int aligned(Align align, int spare)
{
    return align == Align::start ? 0 : std::max(0, align == Align::middle ? spare / 2 : spare);
}

} // namespace

Measures measure_in_cells(std::u32string_view text)
{
    return {std::vector<int>(text.size(), 1)};
}

std::vector<Row> lay_out(const std::vector<std::u32string>& lines, const Page& page, Keep keep)
{
    std::vector<Row> rows = fitting_rows(lines, page, keep);
    int spare = page.height;
    for (const Row& row : rows)
        spare -= row.height;

    int y = aligned(page.vertical_align, spare);
    for (Row& row : rows) {
        // A row that is too long shows its start.
        const int beside = page.width - row.width;
        row.x = beside < 0 && row.right_to_left ? beside : aligned(page.align, beside);
        row.y = y;
        y += row.height;
    }
    return rows;
}

bool shows_all(const std::vector<std::u32string>& lines, const std::vector<Row>& rows,
               const Page& page)
{
    std::size_t left_out = 0;
    for (const std::u32string& line : lines)
        left_out += count_printed(line);
    for (const Row& row : rows) {
        // A row is padded up to a multiple of the scroll step, and that padding need not fit.
        const bool fits_down = row.y + row.height <= page.height ||
                               row.y + page.measure(row.text).height <= page.height;
        if (fits_down && (row.width <= page.width || page.overflow == Overflow::leave))
            left_out -= count_printed(row.text);
    }
    return left_out == 0;
}

std::u32string cells_of(const std::vector<Row>& rows, const Page& page)
{
    std::u32string cells(static_cast<std::size_t>(page.width) * page.height, U' ');
    for (const Row& row : rows) {
        for (int x = std::max(0, row.x); x < std::min(page.width, row.x + row.width); ++x)
            cells[row.y * page.width + x] = row.text[x - row.x];
    }
    return cells;
}

} // namespace lcdfb::draw
