#include "text/stream.hpp"

#include <gmock/gmock.h>

namespace lcdfb::commands {
namespace {

using namespace std::chrono_literals;
using testing::ElementsAre;

const Deadline stream_start{100s};

TEST(TextStream, DrawsNothingUntilThereIsText)
{
    TextStream stream(4);
    stream.feed("\f", stream_start);
    EXPECT_EQ(stream.due(), std::nullopt);
    stream.feed("a", stream_start);
    EXPECT_LE(stream.due().value_or(Deadline::max()), stream_start);
}

TEST(TextStream, KeepsTheLastPageUntilTheNextIsAsLongOrHasHadItsTime)
{
    TextStream stream(4);
    stream.feed("a\nb\n\fc\n", stream_start);
    EXPECT_THAT(stream.take(stream_start), ElementsAre(U"a", U"b"));
    stream.feed("d\n", stream_start + 300ms);
    EXPECT_THAT(stream.take(stream_start + 300ms), ElementsAre(U"c", U"d"));
    EXPECT_EQ(stream.due(), std::nullopt);

    stream.feed("\fe\n", stream_start + 1s);
    EXPECT_THAT(stream.take(stream_start + 1s), ElementsAre(U"c", U"d"));
    EXPECT_EQ(stream.due(), stream_start + 1500ms);
    EXPECT_THAT(stream.take(stream_start + 1500ms), ElementsAre(U"e"));
}

TEST(TextStream, LeavesTimeForReadingAfterASlowDrawing)
{
    TextStream stream(4);
    stream.feed("a", stream_start);
    stream.take(stream_start);
    stream.note_drawn(stream_start + 1s);
    stream.feed("b", stream_start + 1s);
    EXPECT_GT(stream.due().value_or(Deadline()), stream_start + 1s);
}

} // namespace
} // namespace lcdfb::commands
