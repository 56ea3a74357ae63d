#include "draw/typesetter.hpp"

#include "draw/fit.hpp"

#include <gmock/gmock.h>

namespace lcdfb::draw {
namespace {

class Typesetting : public testing::Test {
protected:
    Tile typeset(const Room& room, const TextStyle& style, const text::Lines& lines)
    {
        Typesetter typesetter(room, style, fonts);
        whole = typesetter.set(lines, Keep::first, {});
        return typesetter.paint({});
    }

    std::u32string fitted(int columns, int rows, const text::Lines& lines)
    {
        return typeset({columns, rows, true}, fit, lines).cells;
    }

    const TextStyle fit{.size = std::nullopt};
    font::FontCache fonts;
    bool whole = false;
};

TEST_F(Typesetting, FitIsTheLargestOfAllSizesThatBreakNoWord)
{
    for (const std::optional<std::string>& name :
         {std::optional<std::string>(), std::optional<std::string>("DejaVu Sans")}) {
        for (const Room& room : {Room{128, 32}, Room{100, 64}, Room{90, 60}}) {
            for (const text::Lines& lines : {text::Lines{U"12:34"},
                                             {U"Tank 2 is low, so please refill it"},
                                             {U"a", U"", U"b"}}) {
                int largest = 0;
                for (int size = font::smallest_size; size <= 80; ++size) {
                    const auto font = fonts.open({name, size, 2, room.height});
                    const Page page = in_font({room.width, room.height}, *font);
                    const std::vector<Row> rows = lay_out(lines, page, Keep::first);
                    if (shows_all(lines, rows, page) &&
                        std::ranges::none_of(rows, &Row::breaks_word))
                        largest = size;
                }
                EXPECT_EQ(typeset(room, {name, largest}, lines).dots,
                          typeset(room, {name, std::nullopt}, lines).dots)
                    << largest;
                EXPECT_TRUE(whole);
            }
        }
    }
}

TEST_F(Typesetting, FitBreaksAWordOnlyIfNoSizeHoldsIt)
{
    // 21 cells of 6x12, and 32 of 4x6, fit in a row.
    const auto is_size = [&](int length, int size) {
        const text::Lines word{std::u32string(length, U'w')};
        return typeset({128, 64}, fit, word).dots == typeset({128, 64}, {.size = size}, word).dots;
    };
    EXPECT_TRUE(is_size(21, 12));
    EXPECT_TRUE(is_size(32, 6));
    EXPECT_TRUE(is_size(33, 20));
    typeset({128, 64}, fit, {std::u32string(1000, U'w')});
    EXPECT_FALSE(whole);
}

TEST_F(Typesetting, TellsOfACutButNotOfBlankLines)
{
    const auto shows = [&](const Room& room, const TextStyle& style, const text::Lines& lines) {
        typeset(room, style, lines);
        return whole;
    };
    EXPECT_TRUE(shows({4, 2, true}, {}, {U"ab cd", U"", U" "}));
    EXPECT_FALSE(shows({4, 2, true}, {}, {U"ab cd", U"e"}));
    EXPECT_FALSE(shows({4, 2, true}, {.overflow = Overflow::cut}, {U"ab cd"}));
    EXPECT_TRUE(shows({4, 2, true}, {.overflow = Overflow::leave}, {U"ab cd"}));
    EXPECT_FALSE(shows({128, 32}, {.size = 40}, {U"a"}));
}

TEST_F(Typesetting, BigDigitsAllDifferAndLeaveSlotsOver)
{
    for (const int rows : {2, 3, 4}) {
        // Two bold digits need 7 columns.
        for (const auto& [columns, most_pieces] : {std::pair{7, 4U}, {6, 5U}}) {
            std::set<std::u32string> looks;
            std::set<char32_t> pieces;
            for (char32_t digit = U'0'; digit <= U'9'; ++digit) {
                const std::u32string cells = fitted(columns, rows, {{digit, digit}});
                EXPECT_EQ(cells.find(digit), cells.npos);
                looks.insert(cells);
                pieces.insert(cells.begin(), cells.end());
            }
            pieces.erase(U' ');
            EXPECT_EQ(looks.size(), 10U);
            EXPECT_LE(pieces.size(), most_pieces);
        }
    }
}

TEST_F(Typesetting, OnlyANumberThatFitsGetsBigDigits)
{
    EXPECT_EQ(fitted(5, 4, {U"Tank", U"4%"}), U"Tank "
                                              U"▄ ▄  "
                                              U"█▄█  "
                                              U"  █% ");
    EXPECT_EQ(fitted(5, 2, {U"12"}), U"12        ");
    EXPECT_EQ(fitted(8, 2, {U"Tank 2"}), U"Tank 2          ");
    EXPECT_EQ(fitted(4, 1, {U"7"}), U"7   ");
}

TEST_F(Typesetting, InversionOnDotsIsTheNegative)
{
    for (const std::uint8_t paper : {pixel::white, pixel::black}) {
        const Room room{.width = 60, .height = 20, .levels = 16, .paper = paper};
        pixel::Image plain = typeset(room, {.font = "DejaVu Sans"}, {U"Tank"}).dots;
        EXPECT_EQ(plain.at(59, 19), paper);
        invert(plain, plain.bounds());
        EXPECT_EQ(typeset(room, {.font = "DejaVu Sans", .invert = true}, {U"Tank"}).dots, plain);
    }
}

TEST_F(Typesetting, InversionInCellsIsRefusedBeyondTheSlots)
{
    EXPECT_NO_THROW(typeset({9, 1, true}, {.invert = true}, {U"abcdefg"}));
    EXPECT_THROW(typeset({9, 1, true}, {.invert = true}, {U"abcdefgh"}), Unsupported);
    EXPECT_THROW(typeset({9, 1, true}, {.invert = true}, {U"語"}), Unsupported);
    // What has yet to slide in counts too.
    EXPECT_THROW(
        typeset({4, 1, true}, {.overflow = Overflow::leave, .invert = true}, {U"abcdefgh"}),
        Unsupported);
}

TEST_F(Typesetting, TheGridIsWhatFits)
{
    EXPECT_EQ(text_grid({128, 64}, {}, fonts), (Grid{21, 6, 6, 10}));
    EXPECT_EQ(text_grid({.width = 160, .height = 160, .scroll_step = 4}, {}, fonts),
              (Grid{26, 13, 6, 12}));
    EXPECT_EQ(text_grid({16, 2, true}, {.size = 20}, fonts), (Grid{16, 2, 5, 8, true}));
}

} // namespace
} // namespace lcdfb::draw
