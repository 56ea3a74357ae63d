#include "base/unicode.hpp"

#include "base/text_file.hpp"

#include <gtest/gtest.h>

namespace lcdfb {

TEST(Unicode, RoundTripsSequencesOfEveryLength)
{
    EXPECT_EQ(decode_utf8("aé€🔔"), U"aé€🔔");
    EXPECT_EQ(encode_utf8(U"aé€🔔"), "aé€🔔");
}

TEST(Unicode, ReplacesOverlongSurrogateAndCutSequences)
{
    EXPECT_EQ(decode_utf8("\xc0\xaf"), U"\uFFFD\uFFFD");
    EXPECT_EQ(decode_utf8("\xed\xa0\x80"), U"\uFFFD\uFFFD\uFFFD");
    EXPECT_EQ(decode_utf8("\xe2z"), U"\uFFFDz");
    EXPECT_EQ(encode_utf8(std::u32string(1, char32_t{0x110000})), "\uFFFD");
}

TEST(Unicode, AFileInUtf16KeepsItsSurrogatePairs)
{
    EXPECT_EQ(to_plain_text("\xff\xfe\x3d\xd8\x14\xdd\x3d\xd8"), "🔔\uFFFD");
}

TEST(Unicode, PrintableSpellsOutWhatATerminalWouldObey)
{
    EXPECT_EQ(printable("a\x1b[2J\n\u009bé"), R"(a\x1b[2J\x0a\x9bé)");
}

} // namespace lcdfb
