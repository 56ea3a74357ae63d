#include "kernel/clock.hpp"

#include <gtest/gtest.h>

#include <sys/prctl.h>

#include <thread>

namespace lcdfb::test {
namespace {

using namespace std::chrono_literals;

TEST(MonotonicClock, NeverReturnsEarly)
{
    port::MonotonicClock clock;
    for (const Duration wait : {Duration(-1s), 0ns, 300ns, Duration(72us), Duration(2ms)}) {
        const Duration time = clock.now() + wait;
        clock.wait_until(time);
        EXPECT_GE(clock.now(), time);
    }
}

TEST(MonotonicClock, OnlyALongWaitSleepsAndThenWithLittleSlack)
{
    std::thread([] {
        constexpr unsigned long slack = 40'000;
        if (::prctl(PR_SET_TIMERSLACK, slack) < 0 || ::prctl(PR_GET_TIMERSLACK) != slack)
            GTEST_SKIP() << "no timer slack here";
        port::MonotonicClock clock;
        clock.wait_until(clock.now() + 72us);
        EXPECT_EQ(::prctl(PR_GET_TIMERSLACK), slack);
        clock.wait_until(clock.now() + 200ms);
        EXPECT_EQ(::prctl(PR_GET_TIMERSLACK), 1000);
    }).join();
}

} // namespace
} // namespace lcdfb::test
