#include "rig/bus_cost.hpp"
#include "support/files.hpp"

#include <gtest/gtest.h>

namespace lcdfb::test {
namespace {

class BusCostOf : public testing::TestWithParam<std::size_t> {
protected:
    const CostedPanel& panel = costed_panels[GetParam()];
    const controller::Profile profile = panel_from(wiring_named(panel.wiring).keys).profile;
};

TEST_P(BusCostOf, ReferenceScenesIsWithinBudget)
{
    const auto folder = folder_from_environment("LCDFB_SCENES");
    if (!folder)
        GTEST_SKIP() << "LCDFB_SCENES is not set";
    for (std::size_t scene = 0; scene < scene_names.size(); ++scene) {
        SCOPED_TRACE(scene_names[scene]);
        const auto animation = load_animation(*folder, scene_names[scene], profile.width,
                                              profile.height, profile.chip->levels);
        ASSERT_TRUE(animation);
        const BusCost cost = measure_bus_cost(panel, *animation);
        EXPECT_EQ(cost.problem, "");
        EXPECT_LE(cost.mean, panel.budgets[scene]);
        EXPECT_LE(cost.worst, cost.full_frame);
    }
}

TEST_P(BusCostOf, AScrollingLogIsAFractionOfRedrawingIt)
{
    Animation log = generate_animation("log", profile.width, profile.height, profile.chip->levels);
    log.resize(10);
    const BusCost scrolled = measure_bus_cost(panel, log);
    const BusCost redrawn = measure_bus_cost(panel, log, "hardware_scroll = false");
    EXPECT_EQ(scrolled.problem + redrawn.problem, "");
    EXPECT_LT(scrolled.mean, 0.8 * redrawn.mean);
    EXPECT_LE(redrawn.worst, redrawn.full_frame);
}

TEST(Scroll, IsNotUsedForALuckyFewBytes)
{
    for (const int lucky_columns : {32, 64}) {
        Rig rig(wiring_named("st7528_i2c").keys);
        rig.start();
        display::Frame next = RandomFrames(rig.panel, 2).current();
        for (int y = 0; y < 8; ++y)
            std::copy_n(rig.frames.current().gray.row(y + 8), lucky_columns, next.gray.row(y));
        EXPECT_EQ(rig.display.show(next, rig.settings), lucky_columns == 64);
    }
}

INSTANTIATE_TEST_SUITE_P(, BusCostOf, testing::Range<std::size_t>(0, costed_panels.size()),
                         [](const auto& each) {
                             return std::string(costed_panels[each.param].wiring);
                         });

} // namespace
} // namespace lcdfb::test
