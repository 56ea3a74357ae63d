#include "text/parser.hpp"

#include "base/unicode.hpp"

#include <gmock/gmock.h>

namespace lcdfb::text {
namespace {

using namespace std::string_view_literals;
using testing::ElementsAre;
using testing::IsEmpty;

/// The lines of `bytes`, which must be the same whether they come at once or one by one.
Lines parsed(std::string_view bytes)
{
    Parser at_once(4);
    at_once.feed(bytes);
    at_once.finish();
    Parser one_by_one(4);
    for (const char byte : bytes)
        one_by_one.feed({&byte, 1});
    one_by_one.finish();
    EXPECT_EQ(one_by_one.lines(), at_once.lines());
    return at_once.lines();
}

TEST(Parser, DropsEscapeSequencesAndControls)
{
    EXPECT_THAT(parsed("\x1b[1;31mred\x1b[m\x1b(B.\a"), ElementsAre(U"red."));
    EXPECT_THAT(parsed("\x1b]8;;file:x\x1b\\link\x1b]0;title\a!"), ElementsAre(U"link!"));
    for (const std::string unfinished : {"a\x1b", "a\x1b[1;", "a\x1b]title", "a\x1b]t\x1b"})
        EXPECT_THAT(parsed(unfinished + "\nb"), ElementsAre(U"a", U"b"));
}

TEST(Parser, GoesOnFromItsSummaryAtAnyByte)
{
    for (const std::string_view bytes :
         {"gone\n\x1b[2Jhead\n\n1\t\u00c4\r22\x1b[31m%\r\n\u20ac\b!\ta\rb"sv,
          "\xff\xfe"
          "a\0\n\0\xac\x20\r\0b\0"sv}) {
        for (std::size_t cut = 0; cut <= bytes.size(); ++cut) {
            Parser before(4);
            before.feed(bytes.substr(0, cut));
            Parser after = before;
            after.replace_past("other\ntext");
            after.replace_past(before.summary());
            after.feed(bytes.substr(cut));
            after.finish();
            EXPECT_EQ(after.lines(), parsed(bytes)) << cut;
        }
    }
}

TEST(Parser, FollowsTabsBackspacesAndCarriageReturns)
{
    EXPECT_THAT(parsed("a\tbcde\tf\ne\u0301\tg"), ElementsAre(U"a   bcde    f", U"é   g"));
    EXPECT_THAT(parsed("\bxe\u0301\by"), ElementsAre(U"xy"));
    EXPECT_THAT(parsed("Loading 100%\rDone\r\nlong\x1b[1Gb\r"), ElementsAre(U"Done", U"b"));
    EXPECT_THAT(parsed("kept\x1b[K\ngone\r\x1b[K\ngone\x1b[2K\n"), ElementsAre(U"kept", U"", U""));
}

TEST(Parser, ComposesAccents)
{
    EXPECT_THAT(parsed("Cafe\u0301 и\u0306 e\u0302\u0323"), ElementsAre(U"Café й ệ"));
}

TEST(Parser, ReadsUtf16ByItsMark)
{
    EXPECT_THAT(parsed("\xff\xfe\xe9\0\r\0\n\0\x0a\x01\x3d\xd8\x14\xdd"sv),
                ElementsAre(U"é", U"Ċ\U0001F514"));
    EXPECT_THAT(parsed("\xfe\xff\x20\xac\xd8\x3d\0a\xdd\x14\0"sv), ElementsAre(U"€\uFFFDa\uFFFD"));
    EXPECT_THAT(parsed("\xef\xbb\xbfGrüß"), ElementsAre(U"Grüß"));
}

TEST(Parser, ReadsWindows1252WhereBytesAreNotUtf8)
{
    EXPECT_THAT(parsed("21\xb0 \x96 \x80 \x84\x46u\xdf\x93 Caf\xe9"),
                ElementsAre(U"21° – € „Fuß“ Café"));
    EXPECT_THAT(parsed("\xe9 → é ə \xc0\xaf \x81"), ElementsAre(U"é → é ə À¯ \uFFFD"));
    EXPECT_THAT(parsed("nov\xfd T\xdd\x8a \x93S\xcd\x94"), ElementsAre(U"nový TÝŠ “SÍ”"));
    EXPECT_THAT(parsed("\xff"), ElementsAre(U"ÿ"));
    EXPECT_EQ(decode_text("\xff\xfe é"), U"ÿþ é");
}

TEST(Parser, ShowsALineBeforeItsNewline)
{
    Parser parser(2);
    parser.feed("one\ntwo\n");
    EXPECT_THAT(parser.lines(), ElementsAre(U"one", U"two"));
    parser.feed("thr\xc3");
    EXPECT_THAT(parser.lines(), ElementsAre(U"two", U"thr"));
    parser.feed("\xa9\r");
    EXPECT_THAT(parser.lines(), ElementsAre(U"two", U"thré"));
}

TEST(Parser, KeepsEndlessProgressOnOneLine)
{
    std::string progress;
    for (int step = 0; step < 2000; ++step)
        progress += "\rstep " + std::to_string(step);
    EXPECT_THAT(parsed(progress), ElementsAre(U"step 1999"));
}

TEST(Parser, CutsAnEndlessLine)
{
    const std::u32string full(Parser::longest_line, U'x');
    EXPECT_THAT(parsed(std::string(2 * Parser::longest_line + 1, 'x')),
                ElementsAre(full, full, U"x"));
}

TEST(Parser, StartsAPageAtEachKindOfClearScreen)
{
    for (const std::string clear :
         {"\f", "\x1b[H\x1b[2J\x1b[3J", "\x1b[H\x1b[J", "\x1b[2J", "\x1b[1;1H\x1b[K", "\x1b\x63"}) {
        EXPECT_THAT(parsed("old\nolder" + clear + "new\n"), ElementsAre(U"new"));
        EXPECT_THAT(parsed("old\n" + clear), IsEmpty());
    }
    EXPECT_THAT(parsed("a\x1b[10;1Hb\x1b[Jc"), ElementsAre(U"abc"));
}

TEST(Parser, HoldsAPageUntilTheNextHasText)
{
    Parser parser(4);
    parser.feed("\f");
    EXPECT_EQ(parser.pages(), 0U);
    parser.feed("a\nb\n\f\x1b[0m");
    EXPECT_THAT(parser.lines(), ElementsAre(U"a", U"b"));
    EXPECT_FALSE(parser.is_filling());

    parser.feed("c\nd");
    EXPECT_EQ(parser.pages(), 2U);
    EXPECT_TRUE(parser.is_filling());
    EXPECT_THAT(parser.previous_page(), ElementsAre(U"a", U"b"));
    parser.feed("\n");
    EXPECT_FALSE(parser.is_filling());
}

TEST(Parser, KeepsThirtyOfAnyRunOfMarks)
{
    // Marks that have to be sorted, a joiner, a selector, jamo, a bidi control and a vowel sign.
    for (const std::u32string_view marks :
         {U"\u0315\u0316", U"\u200d", U"\ufe0f", U"\u1161\u11a8", U"\u2067\u2069", U"\u093e"}) {
        std::u32string line = U"#";
        while (line.size() < 2 * Parser::longest_line)
            line += marks;
        line += U"!";
        const std::u32string kept = compose(line);
        EXPECT_EQ(kept.size(), 32U);
        EXPECT_THAT(parsed(encode_utf8(line)), ElementsAre(kept));
    }
}

TEST(Parser, TellsOfDroppedMovesAndOfNothingHarmless)
{
    const auto drops_a_move = [](const std::string& escape) {
        Parser parser(4);
        parser.feed("a\x1b" + escape + "b");
        return parser.has_dropped_a_move();
    };
    for (const char* move : {"[2;1H", "[1;10H", "[;11f", "[A", "[3B", "[C", "[80D", "[E", "[F",
                             "[5G", "[2d", "[u", "[L", "8", "M"})
        EXPECT_TRUE(drops_a_move(move)) << move;
    for (const char* harmless : {"[1;31m", "[H", "[1;H", "[01;01H", "[G", "[2J", "[K", "[?25l",
                                 "[?u", "[2 q", "[s", "7", "c", "(B", "]0;A\a"})
        EXPECT_FALSE(drops_a_move(harmless)) << harmless;
}

} // namespace
} // namespace lcdfb::text
