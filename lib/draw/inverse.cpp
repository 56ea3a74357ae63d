#include "draw/inverse.hpp"

#include "base/unicode.hpp"
#include "text/encoder.hpp"
#include "text/fallback.hpp"
#include "text/font.hpp"
#include "text/rom.hpp"

namespace lcdfb::draw {
namespace {

using text::cell_width;

bool is_in_every_rom(const text::Glyph& dots)
{
    for (char32_t character = U' '; character <= U'~'; ++character) {
        const std::optional<text::Glyph> glyph = text::built_in_glyph(character);
        if (glyph && (*glyph == dots || text::fitted(*glyph, text::cell_height - 1) == dots)) {
            const auto found = text::find_in_rom(text::Charset::ascii, character);
            return found && found->confirmed;
        }
    }
    return false;
}

text::Glyph dots_of_cell(const pixel::Image& glass, int column, int row)
{
    text::Glyph dots{};
    for (int y = 0; y < text::cell_height; ++y) {
        for (int x = 0; x < cell_width; ++x) {
            const bool dark =
                glass.at(column * cell_width + x, row * text::cell_height + y) == pixel::black;
            dots[y] = static_cast<std::uint8_t>(dots[y] << 1 | (dark ? 1 : 0));
        }
    }
    return dots;
}

} // namespace

Shapes Shapes::beside(const pixel::Image& glass, pixel::Rect area)
{
    Shapes shapes;
    for (int row = 0; row < glass.height / text::cell_height; ++row) {
        for (int column = 0; column < glass.width / cell_width; ++column) {
            if (intersection(area, {column, row, 1, 1}).empty())
                shapes.add_dots(dots_of_cell(glass, column, row));
        }
    }
    return shapes;
}

void Shapes::add(char32_t character, const text::HasGlyph& has_glyph)
{
    if (has_glyph && has_glyph(character))
        shapes_.emplace(character);
    else if (const std::optional<text::Glyph> dots = text::built_in_glyph(character))
        add_dots(*dots);
}

void Shapes::add_inverse(char32_t character, const text::HasGlyph& has_glyph)
{
    const bool is_defined = has_glyph && has_glyph(character);
    if (is_defined || text::plain_of_inverse(character) || !text::built_in_glyph(character))
        throw Unsupported("a character panel cannot invert {}, which {}; leave it out, "
                          "or do not invert",
                          name_character(character),
                          is_defined ? "has a glyph of your own" : "is not from the built-in set");
    add(text::inverse_of(character));
}

void Shapes::add_dots(const text::Glyph& dots)
{
    if (!is_in_every_rom(dots))
        shapes_.emplace(dots);
}

void check_inverse(std::u32string_view cells, const text::HasGlyph& has_glyph, Shapes others)
{
    Shapes own;
    for (const char32_t character : cells) {
        own.add_inverse(character, has_glyph);
        others.add_inverse(character, has_glyph);
    }
    const int taken = others.count() - own.count();
    if (others.count() > text::glyph_slots)
        throw Unsupported("cannot invert {} different characters, counting the blank: a character "
                          "panel has {} slots for them{}; use fewer, or do not invert",
                          own.count(), text::glyph_slots,
                          taken > 0 ? fmt::format(", and the rest of it takes {}", taken) : "");
}

} // namespace lcdfb::draw
