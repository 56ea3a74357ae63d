#include "screens.hpp"

#include <fmt/format.h>

#include <random>

namespace lcdfb::test {
namespace {

using emulator::Emulator;

TEST(Emulator, ShowsTheSameWhereverTheBytesAreCut)
{
    for (const auto& [bytes, rows] : std::vector<std::pair<std::string, std::string>>{
             {"one\ntwo\nthree\nfour", "two|three|four"},
             {"123456789", "12345678|9"},
             {"\x1b[2;3Hx\x1b[Hy", "y|  x"},
             {"\x1b(0lqk\x1b(Bq\x1b)0\x0ex\x0fx", "┌─┐q│x"},
             {"\x1b(0lq\x1b[5bk", "┌──────┐"},
             {"main\x1b[?1049h\x1b[Hother", "other"},
             {"main\x1b[?1049hother\x1b[?1049l!", "main!"},
             {"a\x1b[s\x1b[3;1Hb\x1b[uc", "ac||b"},
             {"a\x1b]0;title\ab\x1bPtext\x1b\\c", "abc"},
             {"e\u0301\x1b[1m x\x1b[m\u0323", "é x\u0323"},
             {"1234567漢x", "1234567|漢x"},
             {"漢\rx", "x"},
             {"Gr\xfc\xdf", "Grüß"}}) {
        EXPECT_EQ(brief_of(screen_after(bytes)), rows);
        Emulator terminal(8, 3, emulator::Newline::starts_line);
        for (const char byte : bytes)
            terminal.feed({&byte, 1});
        terminal.finish();
        EXPECT_EQ(brief_of(terminal.screen()), rows);
    }
}

TEST(Emulator, KeepsTheCharactersOfALongLineWhole)
{
    std::string line = "x";
    for (int i = 0; i < 700; ++i)
        line += "€";
    EXPECT_EQ(brief_of(screen_after(line, 800, 1)), line);
}

TEST(Emulator, LeavesTheColumnAloneAtAProgramsNewline)
{
    Emulator terminal(8, 3);
    terminal.feed("ab\nc");
    EXPECT_EQ(brief_of(terminal.screen()), "ab|  c");
}

TEST(Emulator, AnswersQueries)
{
    Emulator terminal(8, 3);
    EXPECT_EQ(terminal.feed("\x1b[999;999H\x1b[6n"), "\x1b[3;8R");
    EXPECT_THAT(terminal.feed("\x1b[c"), testing::StartsWith("\x1b[?"));
    EXPECT_EQ(terminal.feed("text"), "");
}

TEST(Emulator, FollowsTheCursor)
{
    using Cursor = draw::ScreenCursor;
    EXPECT_EQ(screen_after("\nab").cursor, (Cursor{2, 1}));
    EXPECT_EQ(screen_after("\x1b[4 q").cursor, (Cursor{0, 0, Cursor::Shape::underline}));
    EXPECT_EQ(screen_after("\x1b[?12;25l").cursor, std::nullopt);
    EXPECT_EQ(screen_after("a\x1b[?1049l").cursor, Cursor{});
}

TEST(Emulator, ErasesWithTheBackgroundColourAlone)
{
    EXPECT_TRUE(screen_after("\x1b[4;7m\x1b[2J").is_blank());
    EXPECT_NE(screen_after("\x1b[46m\x1b[K").at(7, 0).ground, draw::Colour());
    EXPECT_NE(screen_after("\x1b[?5h").at(7, 2).ground, draw::Colour());
}

TEST(Emulator, SurvivesWhatLibvtermDoesNot)
{
    for (const std::string& bytes :
         {"\x1b[" + std::string(100, ';') + "m", std::string("\x1b[b"), std::string("\x1b)[b"),
          std::string("a漢\x1b[2G\x1b[9b"), std::string("\u0085\u0085\u0085x\x1b[@"),
          std::string("漢\u3099\u3099\u3099"), std::string("\x1b[2G\x1b#6\x1b[4hx"),
          std::string("\x1b[2G\x1b[2147483646X\x1b[4294967295L")})
        EXPECT_EQ(brief_of(screen_after(bytes + "\033cok", 2, 2)), "ok");
}

TEST(Emulator, SurvivesRandomSequences)
{
    const std::vector<std::string> pieces{
        "a",        "漢",        "\u0301", "\u3099", "\n",     "\t",          "\b",
        "\0337",    "\0338",     "\x1bM",  "\x1b#6", "\x1b(0", "\u0085",      "\x1b[4h",
        "\x1b[?6h", "\x1b[?69h", "\x1bN",  "\x1b]0", "\xe2",   "\x1b[?1049h", "\x1b[?7l"};
    std::mt19937 random(1);
    for (const auto& [columns, rows] : {std::pair{2, 1}, {8, 2}, {32, 10}}) {
        Emulator terminal(columns, rows);
        for (int i = 0; i < 10'000; ++i) {
            terminal.feed(pieces[random() % pieces.size()] +
                          fmt::format("\x1b[{};{}{:c}", random() % 40, random() % 12,
                                      static_cast<char>('@' + random() % 63)));
        }
        terminal.feed("\033cok");
        EXPECT_EQ(brief_of(terminal.screen()), "ok");
    }
}

TEST(Emulator, GetsThirtyOfARunOfMarksThatComesInPieces)
{
    emulator::OutputFilter filter(emulator::Newline::moves_down);
    std::string passed = filter.feed("#");
    for (int i = 0; i < 100; ++i)
        passed += filter.feed("\u0316\a\x1b[m");
    EXPECT_EQ(std::ranges::count(decode_utf8(passed), U'\u0316'), 30);
}

} // namespace
} // namespace lcdfb::test
