#include "worker/backlight.hpp"
#include "worker/backoff.hpp"
#include "worker/pacer.hpp"
#include "worker/repair_schedule.hpp"

#include <gtest/gtest.h>

namespace lcdfb::worker {

using namespace std::chrono_literals;

TEST(Backoff, StaysShortOnlyForAMissingDeviceThatHasNeverWorked)
{
    Backoff backoff;
    const auto after_many_failures = [&](bool is_missing) {
        for (int count = 0; count < 100; ++count)
            backoff.after_failure(is_missing);
        return backoff.after_failure(is_missing);
    };
    EXPECT_EQ(after_many_failures(true), 250ms);
    EXPECT_EQ(after_many_failures(false), 5s);
    backoff.note_success();
    EXPECT_EQ(backoff.after_failure(true), 20ms);
    EXPECT_EQ(backoff.after_failure(true), 40ms);
    EXPECT_EQ(after_many_failures(true), 5s);
}

TEST(Pacer, SleepsOffTheBoardsTimeInFewStepsAndGivesNoCreditForIdleTime)
{
    std::vector<Time> sleeps;
    Pacer pacer([&](Time until) { sleeps.push_back(until); });
    pacer.begin(Time(100s), 7s);
    for (Duration time = 7s; time < 7s + 2500us; time += 2us)
        pacer.keep_up(time);
    pacer.catch_up(7s + 2500us);
    pacer.catch_up(7s + 2500us);
    pacer.begin(Time(200s), 7s + 2500us);
    pacer.catch_up(7s + 2600us);
    EXPECT_EQ(sleeps, (std::vector{Time(100s + 1ms), Time(100s + 2ms), Time(100s + 2500us),
                                   Time(200s + 100us)}));
}

TEST(RepairSchedule, APassEndsWithinHalfAnIntervalOfItsStart)
{
    RepairSchedule schedule(30s);
    schedule.restart(Time(100s), 3);
    for (const Duration deadline : {135s, 140s, 145s}) {
        EXPECT_EQ(schedule.due(), Time(130s));
        EXPECT_EQ(schedule.overdue(), Time(deadline));
        EXPECT_EQ(schedule.advance(Time(deadline)), deadline == 145s);
    }
    EXPECT_EQ(schedule.due(), Time(160s));
}

TEST(RepairSchedule, ASlowPassLeavesFramesATurnBeforeTheNext)
{
    RepairSchedule schedule(1s);
    schedule.restart(Time(0s), 1);
    schedule.advance(Time(9s));
    EXPECT_GT(schedule.overdue(), Time(9s));
}

TEST(RepairSchedule, ZeroMeansNever)
{
    RepairSchedule schedule(0s);
    schedule.restart(Time(0s), 3);
    EXPECT_EQ(schedule.due(), Time::max());
}

TEST(Backlight, HalfWayLooksLikeMiddleGray)
{
    EXPECT_EQ(light_for(0), 0);
    EXPECT_NEAR(light_for(50), 0.184, 0.001);
    EXPECT_EQ(light_for(100), 1);
    for (int percent = 1; percent <= 100; ++percent)
        EXPECT_GT(light_for(percent), light_for(percent - 1));
}

} // namespace lcdfb::worker
