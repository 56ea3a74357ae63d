#include "stage.hpp"

namespace lcdfb::lcdproc {
namespace {

class WidgetTest : public testing::Test {
protected:
    void add(std::string_view id, std::string_view type, std::string_view arguments)
    {
        client.run(fmt::format("widget_add s {0} {1}\nwidget_set s {0} {2}", id, type, arguments));
    }

    Stage stage;
    Actor client{stage, "hello\nscreen_add s"};
};

TEST_F(WidgetTest, TextIsUtf8WhereValidAndLatin1Otherwise)
{
    add("a", "string", "1 1 {Köln Жук e\xcc\x81!}");
    add("b", "string", "1 2 {K\xf6ln 20\xb0\\tC}");
    add("c", "scroller", "1 3 3 4 v 0 äöüßé");
    EXPECT_THAT(stage.tick(), ElementsAre("Köln Жук é!", "Köln 20° C", "äöü", "ßé"));
}

TEST_F(WidgetTest, TextIsSpeltOutAsLcdfbctlDoes)
{
    add("a", "string", "1 1 {10⁶ ガ 1⅓}");
    add("b", "scroller", "1 2 3 3 v 0 {21℃ №}");
    EXPECT_THAT(stage.tick(), ElementsAre("10^6 カ\u3099 1 1⁄3", "21°", "C N", ""));
}

TEST_F(WidgetTest, LaterOnesCoverEarlierOnesAndNothingShowsOffTheGrid)
{
    add("a", "string", "1 1 {0123456789 and on past the edge}");
    add("b", "string", "3 1 {x y}");
    add("c", "string", "21 2 beyond");
    add("d", "string", "0 3 parked");
    add("e", "icon", "0 3 FF");
    client.run("widget_add s f hbar\nwidget_add s g num\nwidget_add s h title");
    EXPECT_THAT(stage.tick(), ElementsAre("01x y56789 and on pa", "", "", ""));
    EXPECT_EQ(stage.frame.next_change, std::nullopt);
}

TEST_F(WidgetTest, BarsAreRightToTheDot)
{
    add("h", "hbar", "2 1 12");
    add("long", "hbar", "18 1 5000");
    add("v", "vbar", "20 4 19");
    add("none", "hbar", "1 2 -3");
    add("p", "pbar", "1 3 12 500");
    add("q", "pbar", "1 4 8 1200 0% 9");
    add("narrow", "pbar", "10 4 3 400");
    EXPECT_THAT(stage.tick(), ElementsAre(" 552             555", "                   3",
                                          "[55555     ]       8", "0%555559 51        8"));
}

TEST_F(WidgetTest, IconsAndBigNumbersTakeTheirCells)
{
    add("digit", "num", "1 7");
    add("colon", "num", "4 10");
    add("blank", "num", "5 11");
    add("play", "icon", "6 1 next");
    add("block", "icon", "6 2 BLOCK_FILLED");
    EXPECT_THAT(stage.tick(), ElementsAre("777: ▶▮", "777: █", "777:", "777:"));
}

TEST_F(WidgetTest, AScrollerBouncesOrGoesRound)
{
    add("r", "scroller", "1 1 3 1 h 1 ABCDE");
    EXPECT_THAT(stage.film(7), ElementsAre("BCD", "CDE", "CDE", "BCD", "ABC", "ABC", "BCD"));
    client.run("widget_set s r 1 1 4 1 m 1 ABCDE");
    EXPECT_THAT(stage.film(7), ElementsAre(" ABC", "ABCD", "BCDE", "CDE", "DE", "E  A", "  AB"));
    client.run("widget_set s r 1 1 2 2 v 2 AABBCC");
    EXPECT_THAT(stage.film(8), ElementsAre("AA", "AA", "AA", "BB", "BB", "BB", "BB", "AA"));
}

TEST_F(WidgetTest, TheGapsOfATitleShowWhatIsBelowAsInLcdd)
{
    add("a", "string", "1 1 abcdefgh");
    add("t", "title", "Hi");
    EXPECT_EQ(stage.tick()[0], "##cHif##############");
}

TEST_F(WidgetTest, ALongTitleSlidesAndSleepsWhileItRests)
{
    add("t", "title", "ABCDEFGHIJKLMNOP");
    EXPECT_THAT(stage.film(2), ElementsAre("## BCDEFGHIJKLMNO ##", "## CDEFGHIJKLMNOP ##"));
    EXPECT_EQ(stage.frame.next_change, 17);
    EXPECT_EQ(stage.tick(15)[0], "## BCDEFGHIJKLMNO ##");
}

TEST_F(WidgetTest, FramesPlaceScrollAndDelete)
{
    add("f", "frame", "3 1 20 2 18 3 v 2");
    add("a", "string -in f", "1 1 one");
    add("b", "hbar -in f", "2 2 6");
    add("c", "string -in f", "1 3 three");
    EXPECT_THAT(stage.tick(), ElementsAre("  one", "   51", "", ""));
    EXPECT_THAT(stage.tick(), ElementsAre("   51", "  three", "", ""));

    client.run("widget_del s b\nwidget_set s f 3 1 20 2 18 3 h 2");
    add("g", "frame -in f", "4 2 9 2 6 1 v 1");
    add("d", "string -in g", "2 1 nested");
    EXPECT_THAT(stage.tick(), ElementsAre("  one", "      nested", "", ""));
    client.run("widget_del s f");
    EXPECT_THAT(client.say("widget_set s d 1 1 x"), ElementsAre("huh? Unknown widget id"));
}

TEST_F(WidgetTest, ATallScreenScrolls)
{
    add("a", "string", "1 2 second");
    client.run("screen_set s -hgt 5 -duration 10");
    EXPECT_THAT(stage.film(4), ElementsAre("", "second", "second", ""));
}

TEST_F(WidgetTest, EveryChangeIsForetold)
{
    add("t", "title", "{A title that is much too long}");
    add("h", "scroller", "1 2 5 2 h 7 ABCDEFG");
    add("m", "scroller", "1 3 5 3 m 5 ABCDEFG");
    Lines shown = stage.tick();
    for (int ticks = 0; ticks < 200; ++ticks) {
        const Tick foretold = stage.frame.next_change.value();
        const Lines next = stage.tick();
        EXPECT_EQ(next != shown, stage.now == foretold) << stage.now;
        shown = next;
    }
}

TEST(Widgets, GiveMarksAndJoinersNoCellsOnAGraphicPanel)
{
    Stage stage(quiet_settings(), {20, 4, 6, 13, false});
    const Actor client(stage, "hello\nscreen_add s\nwidget_add s a string\n"
                              "widget_set s a 1 1 {x\u0316\u0315\u200dy\ufe0fz}");
    EXPECT_EQ(stage.tick().front(), "xyz");
}

} // namespace
} // namespace lcdfb::lcdproc
