#include "draw/test_card.hpp"

#include "pixel/quantise.hpp"
#include "text/font.hpp"
#include "text/rom.hpp"

#include <fmt/core.h>

namespace lcdfb::draw {
namespace {

/// The width of the border and of the clear gap inside it.
constexpr int card_margin = 3;
constexpr int label_pitch = text::cell_width + 1;

/// Sets each dot of `area` to `gray_at(x, y)`, counted from the area's corner.
template <typename Gray>
void paint(pixel::Image& card, pixel::Rect area, Gray gray_at)
{
    const pixel::Rect inside =
        pixel::intersection(area, {card_margin, card_margin, card.width - 2 * card_margin,
                                   card.height - 2 * card_margin});
    for (int y = inside.y; y < inside.bottom(); ++y) {
        for (int x = inside.x; x < inside.right(); ++x)
            card.at(x, y) = gray_at(x - area.x, y - area.y);
    }
}

std::uint8_t dark_if(bool condition)
{
    return condition ? pixel::black : pixel::white;
}

void write_label(pixel::Image& card, int left, int top, std::string_view label)
{
    for (const char character : label) {
        const text::Glyph dots = text::built_in_glyph(character).value_or(text::Glyph{});
        paint(card, {left, top, text::cell_width, text::cell_height}, [&](int x, int y) {
            return dark_if((dots[y] >> (text::cell_width - 1 - x) & 1) != 0);
        });
        left += label_pitch;
    }
}

/// Vertical stripes, a chequer and horizontal stripes, which reveal swapped data lines or rows.
std::uint8_t stripes(int x, int y, int width)
{
    const int third = 3 * x / width;
    return dark_if(((third < 2 ? x : 0) + (third > 0 ? y : 0)) % 2 == 0);
}

/// Draws the wedge and the writing, and returns their height. That is a third of the card, or the
/// height of two lines on a narrow card.
int draw_heading(pixel::Image& card, pixel::Rect inner)
{
    constexpr int line_height = text::cell_height + 1;
    constexpr int largest_wedge = 18;
    const std::string size = fmt::format("{}x{}", card.width, card.height);
    const int size_width = label_pitch * static_cast<int>(size.size());

    const bool one_line_fits = largest_wedge + 4 * label_pitch + size_width <= inner.width;
    const int height = std::max(inner.height / 3, one_line_fits ? line_height : 2 * line_height);
    const int wedge = std::min(height - 2, largest_wedge);
    paint(card, {inner.x, inner.y, wedge, wedge},
          [&](int x, int y) { return dark_if(x + y < wedge); });
    write_label(card, inner.x + wedge + 2, inner.y, "TOP");
    write_label(card, inner.right() - size_width,
                inner.y + std::min(height - line_height, line_height), size);
    return height;
}

/// The longest label of the ROM's mark that fits.
std::u32string rom_label(std::size_t room)
{
    for (const std::u32string_view words : {U" ROM ", U"ROM"}) {
        if (words.size() < room)
            return std::u32string(words) + text::rom_mark;
    }
    return room > 0 ? std::u32string{text::rom_mark} : std::u32string();
}

} // namespace

pixel::Image test_card(int width, int height, int levels, std::uint8_t paper)
{
    pixel::Image card(width, height);
    for (int x = 0; x < width; ++x)
        card.at(x, 0) = card.at(x, height - 1) = pixel::black;
    for (int y = 0; y < height; ++y)
        card.at(0, y) = card.at(width - 1, y) = pixel::black;

    const pixel::Rect inner{card_margin, card_margin, width - 2 * card_margin,
                            height - 2 * card_margin};
    const int heading = draw_heading(card, inner);
    const int band = (inner.height - heading) / 2;
    paint(card, {inner.x, inner.y + heading, inner.width, band - 2},
          [&](int x, int y) { return stripes(x, y, inner.width); });
    if (paper == pixel::black)
        invert(card, card.bounds());

    paint(card, {inner.x, inner.y + heading + band, inner.width, height}, [&](int x, int) {
        return pixel::gray_of_level(levels - 1 - x * levels / inner.width, levels);
    });
    return card;
}

std::vector<std::u32string> character_test_card(int columns, int rows)
{
    constexpr std::u32string_view letters = U"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
    std::vector<std::u32string> card;
    std::size_t next = 0;
    for (int y = 0; y < rows; ++y) {
        std::u32string& row = card.emplace_back(columns, static_cast<char32_t>(U'1' + y));
        for (int x = 1; x < columns - 1; ++x)
            row[x] = x == 1 || x == columns - 2 ? U'█' : letters[next++ % letters.size()];
    }

    // The label goes between the numbers and blocks at the two ends of the row.
    if (const std::u32string label = rom_label(std::max(0, columns - 4)); !label.empty())
        card.back().replace(columns - 2 - label.size(), label.size(), label);
    return card;
}

} // namespace lcdfb::draw
