#include "keypad/decoder.hpp"

#include <gmock/gmock.h>

#include <random>

namespace lcdfb::keypad {
namespace {

using namespace std::chrono_literals;
using testing::ElementsAre;
using testing::IsEmpty;

/// A hand on a keypad, in a time of its own.
class Hand : public testing::Test {
protected:
    enum Line : std::size_t { enter, left, a, b };

    void move(Line line, bool closed, int bounces = 0)
    {
        decoder.set_contact(line, closed, now);
        for (int bounce = 0; bounce < 2 * bounces; ++bounce)
            decoder.set_contact(line, bounce % 2 == 0 ? !closed : closed, now += 100us);
    }

    Keys after(Duration time) { return decoder.take_keys(now += time); }

    const config::Keypad wiring{{{"enter", 1U}, {"left", 2U}}, {{3U, 4U}}};
    Decoder decoder{wiring, std::vector<bool>(4)};
    Deadline now;
};

TEST_F(Hand, ABouncingPressGivesOneKey)
{
    move(left, true, 40);
    EXPECT_THAT(after(50ms), ElementsAre("left"));
    move(left, false, 40);
    move(enter, true, 40);
    EXPECT_THAT(after(50ms), IsEmpty());
    move(enter, false, 40);
    EXPECT_THAT(after(10s), ElementsAre("enter"));
    EXPECT_EQ(decoder.due(), std::nullopt);
}

TEST_F(Hand, AGlitchGivesNone)
{
    for (const Line line : {enter, left}) {
        move(line, true);
        now += 5ms;
        move(line, false);
        EXPECT_THAT(after(10s), IsEmpty());
    }
}

TEST_F(Hand, AHeldArrowRepeatsEvenIfItsContactChatters)
{
    move(left, true);
    EXPECT_THAT(after(400ms), ElementsAre("left"));
    move(left, true, 3);
    EXPECT_EQ(after(1s), Keys(10, "left"));
    move(left, false);
    EXPECT_LE(after(10s).size(), 1U);
    EXPECT_EQ(decoder.due(), std::nullopt);
}

TEST_F(Hand, ALongPressTakesThePlaceOfTheShortOne)
{
    move(enter, true, 2);
    EXPECT_THAT(after(790ms), IsEmpty());
    EXPECT_THAT(after(40ms), ElementsAre("long-enter"));
    EXPECT_EQ(decoder.due(), std::nullopt);
    now += 5s;
    move(enter, false, 2);
    EXPECT_THAT(after(10s), IsEmpty());
}

TEST_F(Hand, AButtonThatIsHeldFromTheStartGivesNothing)
{
    decoder = Decoder(wiring, {true, true, false, false});
    EXPECT_THAT(after(10s), IsEmpty());
    move(enter, false, 2);
    move(left, false, 2);
    EXPECT_THAT(after(1s), IsEmpty());
    move(left, true);
    EXPECT_THAT(after(20ms), ElementsAre("left"));
}

TEST_F(Hand, KeysKeepTheirOrderHoweverLateTheyAreTaken)
{
    for (const Line line : {left, enter, left}) {
        move(line, true);
        now += 50ms;
        move(line, false);
        now += 1ms;
    }
    for (const bool closed : {true, false}) {
        move(b, closed);
        move(a, closed);
    }
    EXPECT_THAT(after(10s), ElementsAre("left", "enter", "left", "up"));
}

TEST_F(Hand, AnEncoderNeitherLosesAClickNorRunsBackwards)
{
    std::mt19937 random(testing::UnitTest::GetInstance()->random_seed());
    Keys turned;
    for (int click = 0; click < 2000; ++click) {
        const bool clockwise = random() % 2 == 0;
        for (const bool closed : {true, false}) {
            move(clockwise ? a : b, closed, static_cast<int>(random() % 4));
            move(clockwise ? b : a, closed, static_cast<int>(random() % 4));
        }
        turned.emplace_back(clockwise ? "down" : "up");
    }
    EXPECT_EQ(after(0s), turned);
}

TEST_F(Hand, AnEncoderThatFallsBackGivesNothing)
{
    move(a, true);
    move(b, true);
    move(a, false, 3);
    move(a, true);
    move(b, false);
    move(a, false);
    EXPECT_THAT(after(1s), IsEmpty());
}

TEST_F(Hand, AnEncoderThatStartsBetweenClicksFindsItsPlace)
{
    decoder = Decoder(wiring, {false, false, false, true});
    move(b, false);
    for (const bool closed : {true, false}) {
        move(a, closed);
        move(b, closed);
    }
    EXPECT_THAT(after(1s), ElementsAre("down"));
}

} // namespace
} // namespace lcdfb::keypad
