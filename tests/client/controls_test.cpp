// Holds, and the rest of what a C program can ask of a panel.

#include "library.hpp"

#include <filesystem>

namespace lcdfb::test {
namespace {

using client::Control;

TEST_F(Library, BlinksWithHoldsThatLeaveNoTrace)
{
    {
        const Client alarm(daemon.runtime_dir().c_str());
        lcdfb_panel* const blinking = alarm.find_panel("st7565r").get();
        for (const int on : {1, 0, 1}) {
            ASSERT_EQ(lcdfb_panel_hold(blinking, LCDFB_CONTROL_INVERT, on), 0);
            ASSERT_EQ(lcdfb_panel_hold(blinking, LCDFB_CONTROL_BACKLIGHT, 100 - 100 * on), 0);
        }
        ASSERT_EQ(lcdfb_panel_wait(blinking, -1), 1);
        EXPECT_TRUE(shows(daemon, dark_in({{0, 0, 128, 64}})));
        EXPECT_EQ(panel.backlight(), 0);
        EXPECT_EQ(panel.full_status().held,
                  1U << LCDFB_CONTROL_INVERT | 1U << LCDFB_CONTROL_BACKLIGHT);
    }
    EXPECT_TRUE(comes_to_show(daemon, dark_in({})));
    EXPECT_EQ(panel.backlight(), 100);
    daemon.stop();
    EXPECT_FALSE(std::filesystem::exists(daemon.state_dir() + "/state.jsonl"));
}

TEST_F(Library, HoldsOnlyWhatCanBeHeld)
{
    EXPECT_EQ(failure_of([&] { client::Hold(panel, Control::bias, 7); }), EINVAL);
    EXPECT_EQ(failure_of([&] { client::Hold(panel, Control::contrast, 101); }), EINVAL);
    EXPECT_EQ(failure_of([&] { client::Hold(client.find_panel("ks0073"), Control::contrast, 9); }),
              ENOTSUP);
    EXPECT_EQ(panel.full_status().held, 0U);
}

TEST_F(Library, StoresAndClearsASplash)
{
    const auto reboot = [&] {
        daemon.stop();
        std::filesystem::remove_all(daemon.runtime_dir());
        daemon.start();
        client.reconnect();
        panel.reinit();
    };
    shown(panel, {0, 0, 8, 8}).copy_to_background();
    panel.store_splash(client::Splash::start);
    reboot();
    EXPECT_TRUE(settles_on(dark_in({{0, 0, 8, 8}})));
    panel.clear_splash(client::Splash::start);
    reboot();
    EXPECT_TRUE(settles_on(dark_in({})));
}

TEST_F(Library, CountsTheBytesOfAReinit)
{
    panel.wait();
    const lcdfb_stats before = panel.stats();
    panel.reinit();
    panel.wait();
    EXPECT_GE(panel.stats().wire_bytes, before.wire_bytes + 128 * 64 / 8);
    EXPECT_STREQ(panel.info().controller, "st7565r");
}

TEST_F(Library, LetsASurfaceChooseItsDither)
{
    // The edge of an antialiased letter, which the default dither would pepper with dots.
    const Surface edge(panel, Format::xrgb8888, {0, 0, 8, 8});
    fill(edge, 0x50);
    edge.commit();
    EXPECT_FALSE(settles_on(dark_in({{0, 0, 8, 8}})));
    edge.set_dither(client::Dither::none);
    edge.commit();
    EXPECT_TRUE(settles_on(dark_in({{0, 0, 8, 8}})));
}

TEST_F(Library, TellsWhetherASurfaceIsCovered)
{
    const Surface below = shown(panel, {0, 0, 16, 8});
    const Surface above = shown(panel, {0, 0, 8, 8});
    EXPECT_FALSE(below.is_covered());
    EXPECT_TRUE(below.is_covered({0, 0, 8, 8}));
}

} // namespace
} // namespace lcdfb::test
