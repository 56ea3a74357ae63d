#include "client/surface_text.hpp"

#include "base/unicode.hpp"
#include "client/failure.hpp"
#include "text/fallback.hpp"
#include "text/parser.hpp"
#include "text/unicode.hpp"

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <limits>
#include <utility>

namespace lcdfb::proxy {
namespace {

/// The parser drops controls and composes characters such as U+2126. Those with a glyph get past it
/// moved up by this much, to a private plane.
constexpr char32_t disguise = 0x100000;

std::string disguise_glyphs(std::string_view bytes, const Surface& surface)
{
    std::u32string text = decode_text(bytes);
    for (char32_t& character : text) {
        if (character < 0x10000 && surface.has_glyph(character) &&
            (is_control(character) || text::compose({character}).front() != character))
            character += disguise;
    }
    return encode_utf8(text);
}

/// A character with a glyph of its own takes one cell, however it would be spelt.
std::u32string cells_of(std::u32string_view line, const Surface& surface)
{
    std::u32string cells;
    std::u32string plain;
    for (char32_t character : line) {
        if (character >= disguise && surface.has_glyph(character - disguise))
            character -= disguise;
        if (surface.has_glyph(character))
            cells += text::spell_in_cells(std::exchange(plain, {})) + character;
        else
            plain += character;
    }
    return cells + text::spell_in_cells(plain);
}

} // namespace

int set_text(const Surface& surface, std::string_view bytes)
{
    if (surface.format() != pixel::Format::text)
        throw Failure(ENOTSUP, "a {} surface has no cells; create one with LCDFB_FORMAT_TEXT",
                      pixel::name_of(surface.format()));

    text::Parser parser(std::numeric_limits<std::size_t>::max());
    parser.feed(disguise_glyphs(bytes, surface));
    parser.finish();
    text::Lines lines = parser.lines();

    const std::size_t rows = surface.area().height;
    const auto used = static_cast<int>(std::min(lines.size(), rows));
    lines.resize(rows);
    for (std::size_t row = 0; row < rows; ++row) {
        std::u32string cells = cells_of(lines[row], surface);
        cells.resize(surface.area().width, U' ');
        std::memcpy(&surface.pixels()[row * surface.stride()], cells.data(),
                    cells.size() * sizeof(char32_t));
    }
    return used;
}

} // namespace lcdfb::proxy
