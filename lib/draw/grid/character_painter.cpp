#include "draw/grid/painter.hpp"
#include "draw/meters.hpp"
#include "text/font.hpp"

#include <algorithm>
#include <array>
#include <cstring>

namespace lcdfb::draw {
namespace {

using text::Glyph;

/// Private-use characters for the pieces of big numbers.
constexpr char32_t first_tall_piece = 0xe100;
constexpr char32_t first_low_piece = 0xe200;

constexpr std::uint8_t all_dots = 0b11111;
/// A stroke lies next to the digit's middle cell, which leaves a gap between digits.
constexpr std::uint8_t left = 0b00111;
constexpr std::uint8_t right = 0b11100;

/// Big numbers of one height. They have the panel to themselves, and so take all of its slots.
struct BigFont {
    char32_t first_piece;
    std::array<std::pair<char32_t, Glyph>, 8> pieces;
    DigitArt art; ///< What is not a piece stands for itself.

    char32_t character(int number, Point part) const
    {
        const char32_t drawn = art.at(number, part.x - 1, part.y - 1);
        const bool is_piece =
            std::ranges::any_of(pieces, [&](const auto& piece) { return piece.first == drawn; });
        return is_piece ? first_piece + drawn : drawn;
    }
};

// clang-format off
constexpr BigFont tall_font{
    first_tall_piece,
    {{{U'[', {left, left, left, left, left, left, left, left}},
      {U']', {right, right, right, right, right, right, right, right}},
      {U'-', {all_dots, all_dots, all_dots}},
      {U'_', {0, 0, 0, 0, 0, all_dots, all_dots, all_dots}},
      {U'a', {0b00001, 0b00011, left, left, left, left, left, left}},
      {U'b', {0b10000, 0b11000, right, right, right, right, right, right}},
      {U'c', {left, left, left, left, left, left, 0b00011, 0b00001}},
      {U'd', {right, right, right, right, right, right, 0b11000, 0b10000}}}},
    {{U"a-b  a  a-b a-b [ ] [-- a-b --] a-b a-b  ",
      U"[ ]  [   _d  _d c_] [_  [_    d c_d c_] -",
      U"[ ]  [  a     b   ]   b [ b  a  a b   ] _",
      U"c_d  [  [__ c_d   ] c_d c_d  [  c_d c_d  "}}};

constexpr BigFont low_font{
    first_low_piece,
    {{{U'[', {left, left, left, left, left, left, left, left}},
      {U']', {right, right, right, right, right, right, right, right}},
      {U'-', {all_dots, all_dots}},
      {U'_', {0, 0, 0, 0, 0, 0, all_dots, all_dots}},
      {U'=', {all_dots, all_dots, 0, 0, 0, 0, all_dots, all_dots}},
      {U'a', {left, left}},
      {U'b', {right, right}},
      {U'c', {0, 0, 0, 0, 0, 0, left, left}}}},
    {{U"[-]  [  a=] a=] [_] [=b [=b a-] [=] [=] ·",
      U"[_]  [  [__ c_]   ] c_] [_]   ] [_] c_] ·"}}};
// clang-format on

constexpr BigFont plain_font{0, {}, {{U" 0   1   2   3   4   5   6   7   8   9  :"}}};

/// Draws a Picture on a character panel, with custom glyphs for the pieces of big numbers.
class CharacterPainter : public Painter {
public:
    CharacterPainter(int columns, int rows, int cell_height)
        : grid_{columns, rows, text::cell_width, cell_height, true},
          big_font_(rows >= big_digit_rows ? tall_font
                    : rows > 1             ? low_font
                                           : plain_font)
    {
    }

    Grid grid() const override { return grid_; }
    pixel::Format format() const override { return pixel::Format::text; }

    std::map<char32_t, Glyph> glyphs() const override
    {
        // As custom glyphs, these compete for the slots on equal terms with the pieces of big
        // numbers. A glyph that gets no slot is shown as the nearest other shape.
        std::map<char32_t, Glyph> all;
        for (const char32_t shape : std::u32string_view(U"▏▎▌▊▁▂▃▄▅▆▇♡☐☑▣▮"))
            all[shape] = text::built_in_glyph(shape, grid_.cell_height).value_or(Glyph{});
        for (const auto& [name, glyph] : big_font_.pieces) {
            if (name != 0)
                all[big_font_.first_piece + name] = text::fitted(glyph, grid_.cell_height);
        }
        return all;
    }

    void paint(const Picture& picture, std::span<std::uint8_t> surface) override
    {
        std::u32string cells;
        for (int y = 1; y <= grid_.rows; ++y) {
            for (int x = 1; x <= grid_.columns; ++x)
                cells += character_of(picture.at({x, y}));
        }
        std::memcpy(surface.data(), cells.data(), cells.size() * sizeof(char32_t));
    }

private:
    char32_t character_of(const Cell& cell) const
    {
        switch (cell.kind) {
        case Cell::Kind::character:
            break;
        case Cell::Kind::title_bar:
            return full_block;
        case Cell::Kind::hbar:
            return bar_cell(cell.value);
        case Cell::Kind::vbar:
            return column_cell(cell.value, grid_.cell_height);
        case Cell::Kind::big_number:
            return big_font_.character(cell.value, cell.part);
        }
        return cell.character;
    }

    Grid grid_;
    const BigFont& big_font_;
};

} // namespace

std::unique_ptr<Painter> make_character_painter(int columns, int rows, int cell_height)
{
    return std::make_unique<CharacterPainter>(columns, rows, cell_height);
}

} // namespace lcdfb::draw
