#include "keys.hpp"

#include <gtest/gtest.h>

namespace lcdfb::test {
namespace {

class TypedKeys : public testing::Test {
protected:
    emulator::Emulator terminal{8, 2};
    commands::KeyTranslator keys{terminal};
};

TEST_F(TypedKeys, FollowTheProgramsMode)
{
    EXPECT_EQ(keys.feed("\x1b[A\x1bOD\x1b[1~", {}), "\x1b[A\x1b[D\x1b[H");
    terminal.feed("\x1b[?1h");
    EXPECT_EQ(keys.feed("\x1b[A\x1bOD\x1b[4~", {}), "\x1bOA\x1bOD\x1bOF");
}

TEST_F(TypedKeys, BecomeThoseOfXtermOrStayAsTheyAre)
{
    EXPECT_EQ(keys.feed("\x1b[[A\x1b[12~", {}), "\x1bOP\x1bOQ");
    const std::string others = "[Aé\r\x03\x1b\x1b[1;5A\x1b[21~\x1bx";
    EXPECT_EQ(keys.feed(others, {}), others);
    EXPECT_EQ(keys.due(), std::nullopt);
}

TEST_F(TypedKeys, MayComeInPieces)
{
    terminal.feed("\x1b[?1h");
    EXPECT_EQ(keys.feed("\x1b", {}), "");
    EXPECT_EQ(keys.feed("[", {}), "");
    EXPECT_EQ(keys.feed("B\x1b", {}), "\x1bOB");
    EXPECT_NE(keys.due(), std::nullopt);
    EXPECT_EQ(keys.flush(), "\x1b");
}

TEST_F(TypedKeys, OfThePanelAreOnlyTheUsualSix)
{
    EXPECT_EQ(keys.from_panel("left"), "\x1b[D");
    terminal.feed("\x1b[?1h");
    std::string sent;
    for (const char* key : {"up", "down", "right", "enter", "long-enter", "escape", "a", "long-a"})
        sent += keys.from_panel(key);
    EXPECT_EQ(sent, "\x1bOA\x1bOB\x1bOC\r\r\x1b");
}

} // namespace
} // namespace lcdfb::test
