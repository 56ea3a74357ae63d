#include "draw/layout.hpp"
#include "draw/marquee.hpp"

#include <gmock/gmock.h>

namespace lcdfb::draw {
namespace {

using namespace std::chrono_literals;
using testing::ElementsAre;

std::vector<std::u32string> to_cells(const std::vector<Row>& rows, const Page& page)
{
    const std::u32string cells = cells_of(rows, page);
    std::vector<std::u32string> lines(page.height);
    for (int y = 0; y < page.height; ++y)
        lines[y] = cells.substr(y * page.width, page.width);
    return lines;
}

std::vector<std::u32string> set_cells(const std::vector<std::u32string>& lines, const Page& page,
                                      Keep keep = Keep::first)
{
    return to_cells(lay_out(lines, page, keep), page);
}

TEST(Layout, BreaksAtSpacesOrElseWhereTheRowIsFull)
{
    EXPECT_THAT(set_cells({U"an exact fit", U"", U"  abcdefghij"}, {8, 5}),
                ElementsAre(U"an exact", U"fit     ", U"        ", U"  abcdef", U"ghij    "));
    EXPECT_THAT(set_cells({U"cafe   ", U"next"}, {4, 2}), ElementsAre(U"cafe", U"next"));
}

TEST(Layout, KeepsTheFirstOrTheLastRows)
{
    EXPECT_THAT(set_cells({U"a", U"b c"}, {1, 2}, Keep::first), ElementsAre(U"a", U"b"));
    EXPECT_THAT(set_cells({U"a", U"b c"}, {1, 2}, Keep::last), ElementsAre(U"b", U"c"));
}

TEST(Layout, AlignsAndCutsOff)
{
    Page page{.width = 4, .height = 4, .overflow = Overflow::cut};
    page.align = page.vertical_align = Align::middle;
    EXPECT_THAT(set_cells({U"ab", U"too long"}, page),
                ElementsAre(U"    ", U" ab ", U"too ", U"    "));
    page.align = page.vertical_align = Align::end;
    EXPECT_THAT(set_cells({U"ab"}, page), ElementsAre(U"    ", U"    ", U"    ", U"  ab"));
}

class MarqueeOfCells : public testing::Test {
protected:
    void set(const std::vector<std::u32string>& lines, Duration time)
    {
        marquee.set_rows(lay_out(lines, page, Keep::first), start + time);
    }
    std::vector<std::u32string> at(Duration time) const
    {
        return to_cells(marquee.rows_at(start + time), page);
    }

    static constexpr Duration rest = Marquee::rest;
    const Deadline start{100s};
    const Page page{.width = 4, .height = 2, .overflow = Overflow::leave};
    Marquee marquee{page.width, 2, 1s};
};

TEST_F(MarqueeOfCells, RestsSlidesOnlyTheLongLineAndComesRound)
{
    set({U"abcdef", U"fits"}, 0s);
    EXPECT_THAT(at(rest), ElementsAre(U"abcd", U"fits"));
    EXPECT_EQ(marquee.next_move(start), start + rest + 1s);
    EXPECT_THAT(at(rest + 1s), ElementsAre(U"bcde", U"fits"));
    EXPECT_EQ(marquee.next_move(start + rest + 1300ms), start + rest + 2s);
    EXPECT_THAT(at(rest + 5s), ElementsAre(U"f  a", U"fits"));
    EXPECT_THAT(at(rest + 8s), ElementsAre(U"abcd", U"fits"));
    EXPECT_THAT(at(rest + 8s + rest), ElementsAre(U"abcd", U"fits"));
}

TEST_F(MarqueeOfCells, ALineWithATickingClockGoesOnSliding)
{
    for (int second = 0; second < 4; ++second)
        set({U"abcde" + std::u32string(1, U'0' + second)}, second * 1s);
    EXPECT_EQ(at(rest + 2s).front(), U"cde3");
    // Nor does a change of length make it jump, however long it has stood.
    const Duration lap = rest + 8s;
    set({U"abcde10"}, 3 * lap + rest + 1s);
    EXPECT_EQ(at(3 * lap + rest + 2s).front(), U"cde1");
}

TEST_F(MarqueeOfCells, OtherTextStartsAgainOnlyAfterALineThatHasBeenRound)
{
    set({U"abcdef", U"123456"}, 0s);
    set({U"abcdef", U"ABCDEF"}, rest + 2s);
    EXPECT_THAT(at(rest + 2s), ElementsAre(U"cdef", U"CDEF"));
    set({U"uvwxyz", U"ABCDEF"}, 2 * rest + 9s);
    EXPECT_THAT(at(2 * rest + 9s), ElementsAre(U"uvwx", U"BCDE"));
    set({U"a", U"b"}, 20s);
    EXPECT_EQ(marquee.next_move(start + 20s), std::nullopt);
}

TEST_F(MarqueeOfCells, ShowsTheRightEndOfRightToLeftTextFirst)
{
    Page mirrored = page;
    mirrored.measure = [](std::u32string_view line) {
        return Measures{std::vector<int>(line.size(), 1), 1, true};
    };
    marquee.set_rows(lay_out({U"fedcba"}, mirrored, Keep::first), start);
    EXPECT_EQ(at(0s).front(), U"dcba");
    EXPECT_EQ(at(rest + 5s).front(), U"a  f");
}

} // namespace
} // namespace lcdfb::draw
