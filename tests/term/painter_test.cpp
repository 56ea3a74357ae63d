#include "screens.hpp"

#include "draw/terminal/box_drawing.hpp"
#include "draw/terminal/grounds.hpp"
#include "support/files.hpp"
#include "text/fallback.hpp"

#include <fmt/format.h>

namespace lcdfb::test {
namespace {

using pixel::black;
using pixel::white;

constexpr draw::Room mono{.width = 128, .height = 64};
constexpr draw::Room gray{.width = 160, .height = 160, .levels = 32, .scroll_step = 4};
constexpr draw::Room cells{.width = 12, .height = 2, .has_cells = true};

std::string size_of(const draw::Room& room, std::optional<int> size = {})
{
    const draw::Grid grid = draw::ScreenPainter(room, {}, size).grid();
    return fmt::format("{}x{}", grid.columns, grid.rows);
}

/// A '#' for each cell that is drawn as reverse video.
std::string inked_cells(std::string_view bytes, int columns, int rows = 1)
{
    const draw::Screen screen = screen_after(bytes, columns, rows);
    const std::set<draw::Colour> inked = inked_grounds(screen);
    std::string marks;
    for (const draw::ScreenCell& cell : screen.cells)
        marks += inked.contains(cell.ground) ? '#' : '.';
    return marks;
}

std::u32string inverted(std::u32string characters)
{
    std::ranges::transform(characters, characters.begin(), text::inverse_of);
    return characters;
}

TEST(ScreenPainter, TakesTheLargestDefaultFontThatLeavesRoom)
{
    EXPECT_EQ(size_of(mono), "32x10");
    EXPECT_EQ(size_of(mono, 10), "21x6");
    EXPECT_EQ(size_of(gray), "32x20");
    EXPECT_EQ(size_of({.width = 240, .height = 128}), "40x12");
    EXPECT_EQ(size_of(cells, 20), "12x2");
}

TEST(ScreenPainter, DrawsTextAsTheTypesetterDoes)
{
    for (draw::Room room : {mono, gray}) {
        for (const std::uint8_t paper : {white, black}) {
            room.paper = paper;
            font::FontCache fonts;
            draw::Typesetter typesetter(room, {}, fonts);
            typesetter.set({U"Grüße, Ωж", U"two"}, draw::Keep::first, {});
            EXPECT_EQ(
                difference(painted(room, "Grüße, Ωж\ntwo", 10).dots, typesetter.paint({}).dots),
                "");
        }
    }
}

TEST(ScreenPainter, ReversesACellAndShowsTheCursor)
{
    pixel::Image wanted = painted(mono, "abc", 10).dots;
    invert(wanted, {6, 0, 6, 10});
    EXPECT_EQ(difference(painted(mono, "a\x1b[7mb\x1b[mc", 10).dots, wanted), "");
    EXPECT_EQ(difference(painted(mono, "abc\b\b\x1b[?25h", 10).dots, wanted), "");
    EXPECT_TRUE(is_all(painted(mono, "\x1b[?25h\x1b[4 q", 10).dots, {0, 9, 6, 1}, black));
}

TEST(ScreenPainter, NeverLetsTextVanishIntoItsGround)
{
    for (const draw::Room& room : {mono, gray}) {
        for (int ground = 0; ground < 256; ground += ground < 16 ? 1 : 23) {
            const std::string bytes = fmt::format("\x1b[38;5;{0};48;5;{0}mx", ground);
            const auto [darkest, lightest] =
                std::ranges::minmax(part_of(painted(room, bytes, 10).dots, {0, 0, 6, 10}).pixels);
            EXPECT_GE(lightest - darkest, 150) << ground;
        }
    }
}

TEST(ScreenPainter, SetsAColouredGroundOffFromItsSurroundings)
{
    EXPECT_EQ(inked_cells("a\x1b[31mb\x1b[40mc\x1b[7md", 5), "...#.");
    EXPECT_EQ(inked_cells("a\x1b[30;46mb\x1b[m \x1b[37;44mc", 5), ".#.#.");
    EXPECT_EQ(inked_cells("\x1b[47m\x1b[Ka\x1b[44mb", 5), "#.###");
    EXPECT_EQ(inked_cells("\x1b[44m\x1b[Ka\x1b[41mb", 5), ".#...");
}

TEST(ScreenPainter, KeepsAHeadingApartFromTheSelectedRow)
{
    const std::string bytes = "\x1b[42m\x1b[K\n\x1b[46m\x1b[K";
    const pixel::Image one_bit = painted(mono, bytes).dots;
    EXPECT_TRUE(is_all(one_bit, {0, 0, 128, 5}, black));
    EXPECT_TRUE(is_all(one_bit, {0, 5, 128, 1}, white));
    EXPECT_TRUE(is_all(one_bit, {0, 6, 128, 6}, black));
    const pixel::Image grays = painted(gray, bytes).dots;
    EXPECT_GT(grays.at(0, 0) - grays.at(0, 8), 64);
}

TEST(ScreenPainter, GivesSmallReversedLettersABorder)
{
    const pixel::Image dots = painted(mono, "\n \x1b[7mN").dots;
    EXPECT_TRUE(is_all(dots, {4, 5, 4, 1}, black));
    EXPECT_TRUE(is_all(dots, {3, 6, 1, 6}, black));
}

TEST(ScreenPainter, UnderlinesAndMakesBoldWhereThereIsRoom)
{
    const auto ink_of = [](const std::string& bytes, int size) {
        return std::ranges::count(painted(mono, bytes, size).dots.pixels, black);
    };
    EXPECT_GT(ink_of("\x1b[1mHi", 10), ink_of("Hi", 10));
    EXPECT_EQ(ink_of("\x1b[1mHi", 6), ink_of("Hi", 6));
    EXPECT_TRUE(is_all(painted(mono, "\x1b[4ma b").dots, {0, 5, 12, 1}, black));
}

TEST(ScreenPainter, JoinsLinesInAnyFont)
{
    for (const auto& [font, size] :
         {std::pair<const char*, int>{"fixed", 6}, {"fixed", 10}, {"DejaVu Sans", 13}}) {
        const draw::Grid grid = draw::ScreenPainter(gray, font, size).grid();
        const int x = (grid.cell_width - 1) / 2;
        const int y = (grid.cell_height - 1) / 2;
        pixel::Image wanted(gray.width, gray.height);
        fill(wanted, {x, y, 2 * grid.cell_width + 1, 2 * grid.cell_height + 1}, black);
        fill(wanted, {x + 1, y + 1, 2 * grid.cell_width - 1, 2 * grid.cell_height - 1}, white);
        for (const char* box : {"┌─┐\n│ │\n└─┘", "╭─╮\n│ │\n╰─╯", "\x1b(0lqk\nx x\nmqj"})
            EXPECT_EQ(difference(painted(gray, box, size, font).dots, wanted), "") << font;
    }
}

TEST(ScreenPainter, DrawsDoubleLinesAndBlocks)
{
    const auto art_of = [](char32_t character) {
        std::string art;
        const auto cell = draw::draw_box_character(character, 5, 5).value_or(pixel::Image());
        for (const std::uint8_t dot : cell.pixels)
            art += dot == black ? '#' : '.';
        return art;
    };
    // clang-format off
    EXPECT_EQ(art_of(U'╔'), "....." ".####" ".#..." ".#.##" ".#.#.");
    EXPECT_EQ(art_of(U'▂'), "....." "....." "....." "....." "#####");
    EXPECT_EQ(art_of(U'▏'), "#...." "#...." "#...." "#...." "#....");
    EXPECT_EQ(art_of(U'▚'), "###.." "###.." "###.." "...##" "...##");
    // clang-format on
}

TEST(ScreenPainter, CutsNoLetterOfAProportionalFont)
{
    font::Font font({.name = "DejaVu Sans", .size = 16});
    const pixel::Image alone = font.draw({{.x = 4, .height = 30, .text = U"W"}}, 40, 30);
    EXPECT_EQ(std::ranges::count(painted(mono, "WW", 16, "DejaVu Sans").dots.pixels, black),
              2 * std::ranges::count(alone.pixels, black));
}

TEST(ScreenPainter, GivesAWideCharacterTwoCells)
{
    const pixel::Image dots = painted(mono, "漢x", 18).dots;
    EXPECT_FALSE(is_all(dots, {9, 0, 9, 18}, white));
    EXPECT_EQ(part_of(dots, {18, 0, 9, 18}), part_of(painted(mono, "x", 18).dots, {0, 0, 9, 18}));
    EXPECT_THAT(painted(cells, "ガx℃y").cells.substr(2, 3), U"x℃y");
}

TEST(ScreenCells, UseTheLightLinesOfTheBuiltInSet)
{
    EXPECT_EQ(painted(cells, "╔═╦╗┣╋╰║").cells.substr(0, 8), U"┌─┬┐├┼└│");
}

TEST(ScreenCells, InvertWhatTheSlotsHoldAndMarkTheRest)
{
    EXPECT_EQ(painted(cells, "\x1b[7mMenu").cells.substr(0, 5), inverted(U"Menu") + U" ");
    EXPECT_EQ(painted(cells, "\x1b[7mBrightness").cells.substr(0, 10),
              inverted(U"B") + U"rightness");
    EXPECT_EQ(painted(cells, "\x1b[7m Wi-Fi setup").cells.substr(0, 12), U"█Wi-Fi setup");
    EXPECT_EQ(painted(cells, "┌┐└┘\x1b[7mReboot!").cells.substr(4, 7), inverted(U"R") + U"eboot!");
}

} // namespace
} // namespace lcdfb::test
