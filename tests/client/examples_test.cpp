// The examples in C and C++, on an OLED.

#include "support/daemon.hpp"

#include <gtest/gtest.h>

#include <algorithm>

namespace lcdfb::test {
namespace {

TEST(Examples, DrawInkOnPaperAndOutlastARestart)
{
    for (const char* example : {CLOCK_EXAMPLE, MONITOR_EXAMPLE}) {
        SCOPED_TRACE(example);
        Daemon daemon(panel_config("ssd1306"));
        Process running({example}, daemon.environment());
        for (int start = 0; start < 2; ++start) {
            std::ptrdiff_t lit = 0;
            ASSERT_TRUE(eventually([&] {
                return (lit = std::ranges::count(daemon.glass("ssd1306").pixels, pixel::white)) > 0;
            })) << running.err();
            EXPECT_LT(lit, 128 * 64 / 2);
            daemon.stop();
            daemon.start();
        }
    }
}

} // namespace
} // namespace lcdfb::test
