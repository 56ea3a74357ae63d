#include "text/cells.hpp"

#include "base/decoder.hpp"
#include "base/unicode.hpp"
#include "text/fallback.hpp"
#include "text/unicode.hpp"

#include <algorithm>
#include <limits>
#include <utility>

namespace lcdfb::text {
namespace {

/// The parser would drop control characters, and would replace characters such as U+2126. If such a
/// character has a custom glyph, adding this moves it to a private plane, where the parser leaves
/// it alone.
constexpr char32_t disguise = 0x100000;

bool needs_disguise(char32_t character, const HasGlyph& has_glyph)
{
    return character < 0x10000 && has_glyph && has_glyph(character) &&
           (is_control(character) || compose({character}).front() != character);
}

} // namespace

Lines read_lines(std::string_view bytes, const HasGlyph& has_glyph)
{
    std::u32string characters = decode_text(bytes);
    for (char32_t& character : characters) {
        if (needs_disguise(character, has_glyph))
            character += disguise;
    }

    Parser parser(std::numeric_limits<std::size_t>::max());
    parser.feed(encode_utf8(characters));
    parser.finish();
    Lines lines = parser.lines();
    for (std::u32string& line : lines) {
        for (char32_t& character : line) {
            if (character >= disguise && needs_disguise(character - disguise, has_glyph))
                character -= disguise;
        }
    }
    return lines;
}

std::u32string read_line(std::string_view bytes)
{
    std::u32string line = compose(decode_text(bytes));
    std::replace_if(line.begin(), line.end(), is_control, U' ');
    return line;
}

std::u32string to_cells(std::u32string_view line, const HasGlyph& has_glyph)
{
    std::u32string cells;
    std::u32string plain;
    for (const char32_t character : line) {
        if (has_glyph && has_glyph(character))
            cells += spell_in_cells(std::exchange(plain, {})) + character;
        else
            plain += character;
    }
    return cells + spell_in_cells(plain);
}

std::u32string to_page(const Lines& lines, int columns, int rows, const HasGlyph& has_glyph)
{
    std::u32string page;
    for (int row = 0; row < rows; ++row) {
        if (row < std::ssize(lines))
            page += to_cells(lines[row], has_glyph);
        page.resize(static_cast<std::size_t>(row + 1) * columns, U' ');
    }
    return page;
}

} // namespace lcdfb::text
