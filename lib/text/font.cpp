#include "text/font.hpp"

#include "base/strings.hpp"
#include "base/unicode.hpp"
#include "text/fallback.hpp"
#include "text/unicode.hpp"

#include <algorithm>
#include <bit>
#include <map>

namespace lcdfb::text {
namespace {

using Font = std::map<char32_t, Glyph>;

constexpr std::string_view font_art =
#include "font.txt.inc"
    ;

/// Each mark, and the name of its drawing. One dot serves as the comma below too.
constexpr std::u32string_view combining_marks = U"\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308"
                                                U"\u0309\u030a\u030b\u030c\u0323\u0326\u0327\u0328";
constexpr std::u32string_view spacing_marks = U"`´ˆ˜¯˘˙¨ˀ˚˝ˇˌˌ¸˛";
static_assert(combining_marks.size() == spacing_marks.size());

/// Letters that have a drawing of their own for use under an accent.
constexpr std::u32string_view tall_letters = U"ijO";
constexpr std::u32string_view short_letters = U"ıȷᴏ";

/// Reads the rows of dots under `heading`.
void read_band(const std::u32string& heading, std::string_view& art, Font& font)
{
    for (int row = 0; row < cell_height; ++row) {
        const std::string_view line = take_line(art);
        for (std::size_t column = 0; column < heading.size(); column += cell_width + 1) {
            std::uint8_t& bits = font[heading[column]][row];
            for (const char dot : line.substr(column, cell_width))
                bits = static_cast<std::uint8_t>(bits << 1 | (dot == '#' ? 1 : 0));
        }
    }
}

Font read_font(std::string_view art)
{
    Font font{{U' ', Glyph{}}};
    while (!art.empty()) {
        if (const auto line = take_line(art); !line.empty() && !line.starts_with("//"))
            read_band(decode_utf8(line), art, font);
    }
    return font;
}

/// False if the two have a row in common.
bool overlay(const Glyph& part, Glyph& glyph)
{
    for (int row = 0; row < cell_height; ++row) {
        if (part[row] != 0 && glyph[row] != 0)
            return false;
        glyph[row] |= part[row];
    }
    return true;
}

/// The letter with rows 0 and 1 free.
Glyph lowered(const Font& font, char32_t letter)
{
    if (const std::size_t place = tall_letters.find(letter); place != tall_letters.npos)
        return font.at(short_letters[place]);
    const Glyph& rows = font.at(letter);
    if (rows[0] == 0 && rows[1] == 0)
        return rows;
    return Glyph{0, 0, rows[0], rows[2], rows[3], rows[4], rows[6], rows[7]};
}

/// Empty unless each mark has a place of its own, above or below.
std::optional<Glyph> with_marks(const Font& font, char32_t letter, std::u32string_view marks)
{
    if (marks.empty() || !font.contains(letter))
        return std::nullopt;

    Glyph accents{};
    for (const char32_t mark : marks) {
        const std::size_t place = combining_marks.find(mark);
        if (place == combining_marks.npos || !overlay(font.at(spacing_marks[place]), accents))
            return std::nullopt;
    }
    Glyph glyph = accents[0] != 0 ? lowered(font, letter) : font.at(letter);
    return overlay(accents, glyph) ? std::optional(glyph) : std::nullopt;
}

std::optional<Glyph> plain_glyph(char32_t character)
{
    static const Font font = read_font(font_art);

    character = usual_form(character);
    if (const auto found = font.find(character); found != font.end())
        return found->second;
    if (!is_letter(character))
        return std::nullopt;
    const Decomposition decomposition(character);
    const std::u32string_view parts = decomposition.parts();
    return with_marks(font, usual_form(parts.front()), parts.substr(1));
}

/// The row whose loss changes the glyph least. That is the top row if it is empty, and otherwise
/// the row that differs least from the one above it. A tie goes to the row that occurs most often.
std::ptrdiff_t spare_row(const Glyph& glyph)
{
    if (glyph.front() == 0)
        return 0;
    const auto loss = [&](int row) {
        return std::pair(std::popcount(static_cast<unsigned>(glyph[row] ^ glyph[row - 1])),
                         -std::ranges::count(glyph, glyph[row]));
    };
    int spare = 1;
    for (int row = 2; row < cell_height; ++row)
        spare = loss(row) < loss(spare) ? row : spare;
    return spare;
}

} // namespace

std::optional<Glyph> built_in_glyph(char32_t character, int rows)
{
    const std::optional<char32_t> plain = plain_of_inverse(character);
    std::optional<Glyph> glyph = plain_glyph(plain.value_or(character));
    if (!glyph)
        return glyph;
    glyph = fitted(*glyph, rows);
    return plain ? reversed(*glyph, rows) : glyph;
}

Glyph glyph_of(const Cell& cell, int rows)
{
    if (cell.character == Cell::no_character)
        return cell.dots;
    const std::optional<Glyph> glyph = built_in_glyph(cell.character, rows);
    return glyph ? *glyph : *plain_glyph(U'?');
}

Glyph reversed(Glyph glyph, int rows)
{
    for (int row = 0; row < rows; ++row)
        glyph[row] ^= (1 << cell_width) - 1;
    return glyph;
}

Glyph fitted(Glyph glyph, int rows)
{
    if (rows < cell_height && glyph.back() != 0) {
        std::shift_left(glyph.begin() + spare_row(glyph), glyph.end(), 1);
        glyph.back() = 0;
    }
    return glyph;
}

} // namespace lcdfb::text
