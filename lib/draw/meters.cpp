#include "draw/meters.hpp"

#include "base/error.hpp"
#include "text/cell.hpp"

#include <algorithm>
#include <cmath>

namespace lcdfb::draw {
namespace {

/// A thinner bar would be hard to tell from its track.
constexpr int thinnest_with_track = 3;
/// A graph's columns get a gap between them only if they are at least this wide.
constexpr int narrowest_with_gap = 4;

/// How many of `dots` a value fills. The numbers are halved first, so that subtracting them cannot
/// overflow.
int dots_for(double value, Range range, int dots)
{
    const double span = range.high / 2 - range.low / 2;
    const double share = span > 0 ? (value / 2 - range.low / 2) / span * dots : 0;
    // Half a dot rounds up, also where the division has left it a little short.
    constexpr double slack = 1e-9;
    return static_cast<int>(std::lround(std::clamp(share + slack, 0.0, static_cast<double>(dots))));
}

Range range_of(std::span<const double> values)
{
    Range range;
    for (const double value : values)
        range = {std::min(range.low, value), std::max(range.high, value)};
    return range;
}

/// A light gray if the panel has grays. Otherwise the dot is ink if it is `in_pattern`.
std::uint8_t faint(const Room& room, int percent, bool in_pattern)
{
    if (room.levels == 2)
        return in_pattern ? room.ink() : room.paper;
    return static_cast<std::uint8_t>(room.paper + (room.ink() - room.paper) * percent / 100);
}

void shade_track(const Room& room, pixel::Rect band, pixel::Image& dots)
{
    for (int y = 0; y < band.height; ++y) {
        for (int x = 0; x < band.width; ++x)
            dots.at(x, band.y + y) = faint(room, 20, x % 2 == 0 && y % 2 == 0);
    }
}

/// The values are a whole number of dots apart, so that a graph which scrolls keeps its shape.
void draw_line_graph(const Room& room, std::span<const double> values, Range range,
                     pixel::Image& dots)
{
    const int gaps = std::max(static_cast<int>(values.size()) - 1, 1);
    const int pitch = std::max((room.width - 1) / gaps, 1);
    const int first = std::max(room.width - 1 - pitch * gaps, 0);
    const auto value_at = [&](std::size_t index) {
        return values[std::min(index, values.size() - 1)];
    };

    int last_top = 0;
    for (int x = first; x < room.width; ++x) {
        const auto [index, step] = std::div(x - first, pitch);
        const double value = std::lerp(value_at(index), value_at(index + 1), 1.0 * step / pitch);
        const int top = room.height - std::max(dots_for(value, range, room.height), 1);
        for (int y = top; y < room.height; ++y)
            dots.at(x, y) = faint(room, 30, y % 2 == 0 && (x + y / 2) % 2 == 0);
        dots.at(x, top) = room.ink();
        // A steep part of the line runs down the side of the higher column.
        if (x > first)
            fill(dots,
                 {top < last_top ? x : x - 1, std::min(top, last_top), 1, std::abs(top - last_top)},
                 room.ink());
        last_top = top;
    }
}

} // namespace

char32_t bar_cell(int dots)
{
    return std::u32string_view(U" ▏▎▌▊█")[std::clamp(dots, 0, text::cell_width)];
}

char32_t column_cell(int dots, int cell_height)
{
    return dots >= cell_height ? U'█' : std::u32string_view(U" ▁▂▃▄▅▆▇")[std::max(dots, 0)];
}

pixel::Rect bar_line(pixel::Rect row)
{
    const int above = row.height / 6;
    return {row.x, row.y + above, row.width, row.height - above - std::max(above, 1)};
}

Tile bar(const Room& room, double percent, bool as_text, Fill style)
{
    constexpr Range all{0, 100};
    if (!(percent >= all.low && percent <= all.high))
        throw Error("a bar cannot be {} percent; give 0 to 100", percent);

    Tile tile(room);
    if (room.has_cells) {
        const int dots = dots_for(percent, all, room.width * text::cell_width);
        for (int i = 0; i < room.width * room.height; ++i)
            tile.cells[i] = bar_cell(dots - i % room.width * text::cell_width);
        return tile;
    }

    pixel::Rect band = as_text ? bar_line(tile.dots.bounds()) : tile.dots.bounds();
    if (style == Fill::shaded)
        shade_track(room, band, tile.dots);
    else if (band.height >= thinnest_with_track)
        fill(tile.dots, {0, band.bottom() - 1, band.width, 1}, room.ink());
    band.width = dots_for(percent, all, room.width);
    fill(tile.dots, band, room.ink());
    return tile;
}

Tile graph(const Room& room, std::span<const double> values, std::optional<Range> range, Fill style)
{
    if (range &&
        !(std::isfinite(range->low) && std::isfinite(range->high) && range->low < range->high))
        throw Error("a graph cannot range from {} to {}; give a low value and then a higher one",
                    range->low, range->high);
    for (const double value : values) {
        if (!std::isfinite(value))
            throw Error("a graph cannot show {}; give finite numbers", value);
    }

    Tile tile(room);
    values = values.last(std::min<std::size_t>(values.size(), room.width));
    if (values.empty())
        return tile;
    const Range shown = range.value_or(range_of(values));
    if (style == Fill::shaded && !room.has_cells) {
        draw_line_graph(room, values, shown, tile.dots);
        return tile;
    }
    // The lowest of some negative values must not look like no value at all.
    const int least = !range && shown.low < 0 ? 1 : 0;
    const int pitch = room.width / static_cast<int>(values.size());
    int x = room.width - pitch * static_cast<int>(values.size());
    for (const double value : values) {
        if (room.has_cells) {
            const int dots =
                std::max(least, dots_for(value, shown, room.height * room.cell_height));
            for (int y = 0; y < room.height; ++y)
                tile.cells.replace(
                    y * room.width + x, pitch, pitch,
                    column_cell(dots - (room.height - 1 - y) * room.cell_height, room.cell_height));
        } else {
            const int dots = std::max(least, dots_for(value, shown, room.height));
            const int gap = pitch >= narrowest_with_gap && values.size() > 1 ? 1 : 0;
            fill(tile.dots, {x + gap, room.height - dots, pitch - gap, dots}, room.ink());
        }
        x += pitch;
    }
    return tile;
}

} // namespace lcdfb::draw
