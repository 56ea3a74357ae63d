#include "draw/icons.hpp"
#include "draw/meters.hpp"

#include "base/error.hpp"

#include <gmock/gmock.h>

#include <limits>
#include <set>

namespace lcdfb::draw {
namespace {

using testing::ElementsAre;

/// How many dots of ink each column has.
std::vector<int> column_heights(const Tile& tile, const Room& room)
{
    std::vector<int> heights(room.width);
    for (int y = 0; y < room.height; ++y) {
        for (int x = 0; x < room.width; ++x)
            heights[x] += tile.dots.at(x, y) == room.ink() ? 1 : 0;
    }
    return heights;
}

std::vector<int> graphed(const Room& room, const std::vector<double>& values,
                         std::optional<Range> range = {})
{
    return column_heights(graph(room, values, range), room);
}

/// The rows of a tile, with '#' for ink, '.' for paper and '+' for a gray.
std::vector<std::string> sketch(const Tile& tile, const Room& room)
{
    std::vector<std::string> rows(room.height);
    for (int y = 0; y < room.height; ++y) {
        for (int x = 0; x < room.width; ++x) {
            const std::uint8_t dot = tile.dots.at(x, y);
            rows[y] += dot == room.ink() ? '#' : dot == room.paper ? '.' : '+';
        }
    }
    return rows;
}

TEST(Shaded, ABarsTrackIsGrayOrDotted)
{
    const Room gray{.width = 8, .height = 2, .levels = 16};
    EXPECT_THAT(sketch(bar(gray, 37.5, false, Fill::shaded), gray),
                ElementsAre("###+++++", "###+++++"));
    const Room mono{.width = 8, .height = 2, .paper = pixel::black};
    EXPECT_THAT(sketch(bar(mono, 37.5, false, Fill::shaded), mono),
                ElementsAre("###.#.#.", "###....."));
}

TEST(Shaded, AGraphIsAnUnbrokenLineThroughItsValues)
{
    const Room room{.width = 8, .height = 5, .levels = 16};
    const auto shaded = [&](const std::vector<double>& values) {
        return sketch(graph(room, values, Range{0, 5}, Fill::shaded), room);
    };
    EXPECT_THAT(shaded({1, 5, 5, 0}), ElementsAre("...###..", //
                                                  "...#+#..", //
                                                  "..#+++#.", //
                                                  "..#+++#.", //
                                                  ".#+++++#"));
    EXPECT_THAT(shaded({2}),
                ElementsAre("........", "........", "........", "########", "++++++++"));
    EXPECT_EQ(shaded(std::vector<double>(20, 2)), shaded({2}));

    const Room narrow{.width = 1, .height = 1};
    EXPECT_THAT(sketch(graph(narrow, std::array{1.0, 2.0}, {}, Fill::shaded), narrow),
                ElementsAre("#"));
    const Room cells{.width = 2, .height = 1, .has_cells = true};
    EXPECT_EQ(graph(cells, std::array{1.0, 2.0}, {}, Fill::shaded).cells, U"▄█");
}

TEST(Bar, IsExactToTheDotOnEitherPaper)
{
    for (const std::uint8_t paper : {pixel::white, pixel::black}) {
        const Room room{.width = 200, .height = 6, .paper = paper};
        for (int dots = 0; dots <= room.width; ++dots) {
            std::vector<int> wanted(dots, room.height);
            wanted.resize(room.width, 1);
            EXPECT_EQ(column_heights(bar(room, dots / 2.0), room), wanted);
        }
    }
    const Room thin{4, 2};
    EXPECT_THAT(column_heights(bar(thin, 50), thin), ElementsAre(2, 2, 0, 0));
}

TEST(Bar, EndsInAPartOfACell)
{
    EXPECT_EQ(bar({4, 2, true}, 37).cells, U"█▎  █▎  ");
    EXPECT_EQ(bar({4, 1, true}, 0).cells, U"    ");
    EXPECT_EQ(bar({4, 1, true}, 97).cells, U"███▊");
    EXPECT_EQ(bar({4, 1, true}, 100).cells, U"████");
}

TEST(Graph, SpansZeroAndTheLastValuesThatFit)
{
    EXPECT_THAT(graphed({4, 8}, {1000, 1, 5, 2, 8}), ElementsAre(1, 5, 2, 8));
    EXPECT_THAT(graphed({3, 8}, {-2, 0, 6}), ElementsAre(1, 2, 8));
    EXPECT_THAT(graphed({2, 8}, {0, 0}), ElementsAre(0, 0));
    EXPECT_THAT(graphed({2, 8}, {}), ElementsAre(0, 0));
    EXPECT_THAT(graphed({3, 8}, {-1.7e308, 0, 1.7e308}), ElementsAre(1, 4, 8));
}

TEST(Graph, ClipsToItsRangeAndWidensFewValues)
{
    EXPECT_THAT(graphed({3, 10}, {-5, 23, 99}, Range{20, 30}), ElementsAre(0, 3, 10));
    EXPECT_THAT(graphed({5, 2}, {1, 2}), ElementsAre(0, 1, 1, 2, 2));
    EXPECT_THAT(graphed({8, 2}, {1, 2}), ElementsAre(0, 1, 1, 1, 0, 2, 2, 2));
    EXPECT_EQ(graph({4, 2, true}, std::vector{3.0, 11.0, 16.0}, {}).cells, U"  ▃█ ▃██");
}

TEST(Meters, RefuseWhatTheyCannotShow)
{
    const double nan = std::numeric_limits<double>::quiet_NaN();
    for (const double percent : {-0.1, 100.1, nan})
        EXPECT_THROW(bar({4, 4}, percent), Error);
    EXPECT_THROW(graphed({4, 4}, {1, nan}), Error);
    EXPECT_THROW(graphed({4, 4}, {1}, Range{2, 2}), Error);
    EXPECT_THROW(icon_named({8, 8}, "tank"), Error);
    EXPECT_THROW(icon_named({1, 1, true}, "pause"), Error);
}

TEST(Icons, AllDifferAtEverySize)
{
    for (int side = 7; side <= 20; ++side) {
        std::set<std::vector<std::uint8_t>> looks{Tile({side, side}).dots.pixels};
        for (const std::string& name : icon_names())
            EXPECT_TRUE(looks.insert(icon_named({side, side}, name).dots.pixels).second)
                << name << side;
    }
    EXPECT_EQ(icon_named({4, 3, true}, "NEXT").cells, U"     ▶▮     ");
}

} // namespace
} // namespace lcdfb::draw
