// Runs the examples in C and C++ on simulated panels.

#include "pictures.hpp"

#include <lcdfb.hpp>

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

TEST(Examples, VolumeFollowsKeysBeforeAndAfterARestart)
{
    Daemon daemon(panel_config("st7565r"));
    Process volume({VOLUME_EXAMPLE}, daemon.environment());
    const auto bar_of = [](int width) { return dark_in({{0, 16, width, 32}}); };
    // The program listens for keys before it shows anything, at the start and after a restart.
    ASSERT_TRUE(comes_to_show(daemon, bar_of(64))) << volume.err();
    daemon.ctl({"press", "up"});
    ASSERT_TRUE(comes_to_show(daemon, bar_of(76))) << volume.err();

    daemon.stop();
    daemon.start();
    ASSERT_TRUE(comes_to_show(daemon, bar_of(76))) << volume.err();
    daemon.ctl({"press", "down", "down"});
    ASSERT_TRUE(comes_to_show(daemon, bar_of(51))) << volume.err();

    daemon.ctl({"press", "escape"});
    ASSERT_TRUE(eventually([&] { return !volume.running(); }));
    EXPECT_EQ(volume.wait().status, 0);
    EXPECT_TRUE(comes_to_show(daemon, dark_in({})));
}

TEST(Examples, VolumeWritesTextOnACharacterPanel)
{
    const Daemon daemon(panel_config("ks0073"));
    const Process volume({VOLUME_EXAMPLE}, daemon.environment());
    const client::Panel panel = client::Client(daemon.runtime_dir().c_str()).find_panel();
    const auto comes_to_read = [&](std::string_view text) {
        return eventually([&] { return panel.screenshot().text.starts_with(text); });
    };
    ASSERT_TRUE(comes_to_read("Volume 5 ")) << volume.err();
    daemon.ctl({"press", "down"});
    EXPECT_TRUE(comes_to_read("Volume 4 ")) << volume.err();
}

TEST(Examples, GaugeFillsItsArcWithInkOnPaper)
{
    if (std::string_view(GAUGE_EXAMPLE).empty())
        GTEST_SKIP() << "libcairo2-dev is not installed";
    for (const std::string panel : {"st7565r", "ssd1306"}) {
        SCOPED_TRACE(panel);
        const std::uint8_t ink = panel == "st7565r" ? pixel::black : pixel::white;
        const Daemon daemon(panel_config(panel));
        const Process gauge({GAUGE_EXAMPLE, "60"}, daemon.environment());
        // The thick arc has its centre at 64, 63 and a radius of 51. It ends at 108 degrees.
        pixel::Image glass;
        ASSERT_TRUE(eventually([&] {
            glass = daemon.glass(panel);
            return glass.at(13, 60) == ink && glass.at(75, 13) == ink;
        })) << gauge.err();
        EXPECT_NE(glass.at(85, 17), ink);
        EXPECT_NE(glass.at(115, 60), ink);
        EXPECT_NE(glass.at(0, 0), ink);
        // The label's dots depend on the fonts that are installed.
        int in_label = 0;
        for (int y = 40; y < 62; ++y)
            in_label += static_cast<int>(std::count(&glass.at(36, y), &glass.at(92, y), ink));
        EXPECT_GT(in_label, 50);
    }
}

} // namespace
} // namespace lcdfb::test
