#include "i2c/frame_detector.hpp"

#include <gmock/gmock.h>

namespace lcdfb::i2c {
namespace {

using namespace std::chrono_literals;
using testing::AnyOf;
using testing::Each;
using testing::ElementsAre;
using testing::IsEmpty;

/// A glass of four places, and a clock that only the test moves.
struct Frames : testing::Test {
    void rest(std::chrono::milliseconds time)
    {
        now += time;
        if (detector.due() && *detector.due() <= now)
            detector.end_burst();
    }

    /// A transfer for each byte, and `gap` after each.
    void write(int place, std::string_view bytes, std::chrono::milliseconds gap = 1ms)
    {
        for (const char byte : bytes) {
            detector.note_store(place, byte != ' ');
            glass[place++] = byte;
            detector.note_transfer(now);
            rest(gap);
        }
    }

    std::string glass = "    ";
    std::vector<std::string> shown;
    Deadline now;
    FrameDetector detector{4, [this] { shown.push_back(glass); }};
};

TEST_F(Frames, APauseEndsAFrameAndThenNothingIsDue)
{
    write(1, "ab", 10ms);
    EXPECT_THAT(shown, IsEmpty());
    rest(FrameDetector::pause);
    EXPECT_THAT(shown, ElementsAre(" ab "));
    EXPECT_FALSE(detector.due());
}

TEST_F(Frames, AWholeFrameShowsAsSoonAsTheNextBegins)
{
    write(0, "aaaa");
    write(0, "bbbb");
    write(0, "c");
    EXPECT_THAT(shown, ElementsAre("aaaa", "bbbb"));
}

TEST_F(Frames, ClearingBeforeDrawingDoesNotFlicker)
{
    for (int i = 0; i < 100; ++i) {
        write(0, "    ");
        write(1, i % 2 == 0 ? "aa" : "bb");
    }
    EXPECT_GT(shown.size(), 50U);
    EXPECT_THAT(shown, Each(AnyOf(" aa ", " bb ")));
}

TEST_F(Frames, ALoopOfBlankFramesShowsBlank)
{
    for (const char* frame : {"aaaa", "    ", "    ", "    "})
        write(0, frame);
    EXPECT_THAT(shown, ElementsAre("aaaa", "    "));
}

TEST_F(Frames, NorDoesClearingEachRowBeforeDrawingIt)
{
    for (int i = 0; i < 200; ++i) {
        for (const int row : {0, 2}) {
            write(row, "  ");
            write(row, i % 2 == 0 ? "aa" : "bb");
        }
    }
    EXPECT_EQ(shown.size(), 199U);
    EXPECT_THAT(shown, Each(AnyOf("aaaa", "bbbb")));
}

TEST_F(Frames, FillingInAFormDoesNotShowTheEmptyForm)
{
    write(0, "T=--", 10ms);
    write(2, "21", 10ms);
    rest(FrameDetector::pause);
    EXPECT_THAT(shown, ElementsAre("T=21"));
}

TEST_F(Frames, ALoopThatNeverStartsAtTheSamePlaceShowsInTheEnd)
{
    for (int i = 0; i < 200; ++i)
        write(i % 2, i % 2 == 0 ? "ab" : "cd", 10ms);
    EXPECT_GT(shown.size(), 50U);
}

TEST_F(Frames, ASlowlyDrawnFrameShowsAsItGrows)
{
    glass.assign(40, ' ');
    write(1, std::string(30, 'a'), 30ms);
    EXPECT_EQ(shown.size(), 2U);
}

TEST_F(Frames, AProgramThatFillsTheGlassMayStallWithinAFrame)
{
    for (const char* frame : {"aaaa", "bbbb"})
        write(0, frame, 2 * FrameDetector::pause);
    EXPECT_THAT(shown, ElementsAre("aaaa", "bbbb"));
}

TEST_F(Frames, AProgramThatSendsOnlyChangesIsWaitedForOnce)
{
    write(0, "aaaa");
    write(0, "b", FrameDetector::patience);
    write(0, "c", FrameDetector::pause);
    EXPECT_THAT(shown, ElementsAre("aaaa", "baaa", "caaa"));
}

TEST_F(Frames, ALoopFallsIntoStepAgainAfterALongStall)
{
    write(0, "aa", 1s);
    write(2, "aa");
    shown.clear();
    for (const char* frame : {"bbbb", "cccc", "dddd", "e"})
        write(0, frame);
    EXPECT_THAT(shown, ElementsAre("bbbb", "cccc", "dddd"));
}

TEST_F(Frames, AProgramMayWriteFromTheBottomUp)
{
    for (const char* byte : {"a", "b", "c"}) {
        for (int place = 3; place >= 0; --place)
            write(place, byte);
    }
    EXPECT_THAT(shown, ElementsAre("aaaa", "bbbb"));
}

TEST_F(Frames, ALoopOfCommandsAloneShowsAllTheSame)
{
    for (int i = 0; i < 10; ++i) {
        detector.note_transfer(now);
        rest(FrameDetector::pause / 2);
    }
    EXPECT_EQ(shown.size(), 5U);
}

} // namespace
} // namespace lcdfb::i2c
