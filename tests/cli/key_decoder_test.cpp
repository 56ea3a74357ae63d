#include "terminal/key_decoder.hpp"

#include <gmock/gmock.h>

namespace lcdfb::terminal {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

TEST(KeyDecoder, NamesTheKeysWhereverTheBytesAreCut)
{
    const std::string bytes = "\x1b[A\x1bOB\x1b[1;5C\x1b\x1b[D\r\n\x1bq";
    for (std::size_t cut = 0; cut < bytes.size(); ++cut) {
        KeyDecoder decoder;
        std::vector<std::string> keys = decoder.feed(bytes.substr(0, cut), {});
        std::ranges::move(decoder.feed(bytes.substr(cut), {}), std::back_inserter(keys));
        EXPECT_THAT(keys, ElementsAre("up", "down", "right", "escape", "left", "enter", "enter",
                                      "escape", "q"));
        EXPECT_EQ(decoder.due(), std::nullopt);
    }
}

TEST(KeyDecoder, DropsOtherSequencesWholeButNeverCtrlC)
{
    KeyDecoder decoder;
    EXPECT_THAT(decoder.feed("\x1bOQ\x1b[[B\x1b[15~x\x1b[1\x03", {}), ElementsAre("x", "\x03"));
}

TEST(KeyDecoder, TakesOnlyALoneEscapeForThatKey)
{
    KeyDecoder decoder;
    EXPECT_THAT(decoder.feed("\x1b", {}), IsEmpty());
    EXPECT_NE(decoder.due(), std::nullopt);
    EXPECT_THAT(decoder.flush(), ElementsAre("escape"));

    EXPECT_THAT(decoder.feed("\x1b[", {}), IsEmpty());
    EXPECT_THAT(decoder.flush(), IsEmpty());
    EXPECT_THAT(decoder.feed("q", {}), ElementsAre("q"));
}

} // namespace
} // namespace lcdfb::terminal
