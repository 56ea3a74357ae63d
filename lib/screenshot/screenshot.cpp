#include "screenshot/screenshot.hpp"

#include "base/unicode.hpp"
#include "pixel/quantise.hpp"
#include "text/encoder.hpp"
#include "text/fallback.hpp"
#include "text/font.hpp"

namespace lcdfb {
namespace {

using text::Cell;

/// In the screenshot's text, this stands for a cell whose dots match no character.
constexpr char32_t some_dots = U'▒';

char32_t character_of(const Cell& shown, const Cell& sent, int rows)
{
    if (shown.character != Cell::no_character)
        return shown.character;
    if (text::built_in_glyph(sent.character, rows) == shown.dots)
        return text::plain_of_inverse(sent.character).value_or(sent.character);
    return shown.dots == text::Glyph{} ? U' ' : some_dots;
}

Screenshot screenshot_of_cells(const controller::Profile& profile, const std::vector<Cell>& shown,
                               std::span<const Cell> sent, const std::vector<bool>& reversed)
{
    const int rows = profile.cell_height;
    std::vector<text::Glyph> glyphs;
    Screenshot shot{.text = std::vector<std::string>(profile.height)};
    for (std::size_t index = 0; index < shown.size(); ++index) {
        const char32_t character =
            character_of(shown[index], sent.empty() ? Cell{} : sent[index], rows);
        shot.text[index / profile.width] += encode_utf8({&character, 1});
        text::Glyph glyph = text::glyph_of(shown[index], rows);
        std::fill(glyph.begin() + rows, glyph.end(), 0);
        glyphs.push_back(reversed[index] ? text::reversed(glyph, rows) : glyph);
    }
    shot.gray = draw_cells(glyphs, profile.width, 0);
    return shot;
}

} // namespace

pixel::Image draw_cells(std::span<const text::Glyph> glyphs, int columns, int gap)
{
    const int across = text::cell_width + gap;
    const int down = text::cell_height + gap;
    const int count = static_cast<int>(glyphs.size());
    pixel::Image picture(columns * across - gap, count / columns * down - gap);
    for (int index = 0; index < count; ++index) {
        for (int y = 0; y < text::cell_height; ++y) {
            for (int x = 0; x < text::cell_width; ++x) {
                if ((glyphs[index][y] >> (text::cell_width - 1 - x) & 1) != 0)
                    picture.at(index % columns * across + x, index / columns * down + y) =
                        pixel::black;
            }
        }
    }
    return picture;
}

Screenshot screenshot_of(const controller::Profile& profile, pixel::Orientation orientation,
                         const display::Frame& sent)
{
    if (profile.chip->has_cells) {
        const text::CharacterRam blank{std::vector<std::uint8_t>(sent.cells.size(), ' ')};
        text::CharacterRam ram = blank;
        text::encode(profile.charset, sent.cells, blank, ram, profile.cell_height);
        return screenshot_of_cells(profile, text::decode(profile.charset, ram), sent.cells,
                                   std::vector<bool>(sent.cells.size()));
    }

    Screenshot shot{{profile.width, profile.height}};
    orient(sent.gray, orientation, shot.gray);
    const int levels = profile.chip->levels;
    for (std::uint8_t& gray : shot.gray.pixels)
        gray = pixel::gray_of_level(pixel::nearest_level(gray, levels), levels);
    return shot;
}

Screenshot screenshot_of(const controller::Profile& profile, const sim::Module& module,
                         std::span<const Cell> sent)
{
    if (profile.chip->has_cells) {
        std::vector<Cell> cells;
        std::vector<bool> reversed;
        for (const sim::Character& character : module.characters()) {
            cells.push_back({character.unicode, character.dots});
            reversed.push_back(character.reversed);
        }
        return screenshot_of_cells(profile, cells, sent, reversed);
    }

    sim::Picture glass = module.glass();
    Screenshot shot{{glass.width, glass.height}};
    shot.gray.pixels = std::move(glass.pixels);
    return shot;
}

} // namespace lcdfb
