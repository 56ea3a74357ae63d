#include "worker_rig.hpp"

#include "base/error.hpp"

namespace lcdfb::worker {
namespace {

TEST_F(PanelWorker, SwitchesABackpacksLight)
{
    Running panel = run("hd44780_20x4_pcf8574");
    ASSERT_TRUE(panel.shows(1));
    EXPECT_TRUE(panel.module.backlight());
    panel.controls.backlight = 0;
    ASSERT_TRUE(panel.apply());
    EXPECT_FALSE(panel.module.backlight());
    EXPECT_EQ(test::violations(panel.module), "");
}

TEST_F(PanelWorker, ABacklightThatFailsLeavesThePicture)
{
    const auto taken =
        board.request_lines(board.find_line("", 18U, "").chip, std::array{port::Output{18, false}});
    Running panel = run("st7565r_spi4", "backlight = { gpio = 18 }");
    ASSERT_TRUE(panel.shows(panel.draw()));
    EXPECT_EQ(panel.mismatch(), "");
    EXPECT_THAT(panel.worker->status().error, testing::StartsWith("backlight: "));
    panel.controls.backlight = 10;
    EXPECT_FALSE(panel.apply());
    EXPECT_FALSE(panel.apply());
    EXPECT_TRUE(panel.shows(panel.draw()));
    panel.controls.contrast = 10;
    EXPECT_TRUE(panel.apply());
    panel.worker.reset();
    EXPECT_EQ(panel.module.voltage(), 0);
}

TEST_F(PanelWorker, ABacklightThatAppearsLateComesOnWithNoRepair)
{
    auto taken =
        board.request_lines(board.find_line("", 18U, "").chip, std::array{port::Output{18, false}});
    Running panel = run("st7565r_spi4", "repair = 0\nbacklight = { gpio = 18 }");
    ASSERT_TRUE(panel.shows(1));
    ASSERT_FALSE(board.level(18));
    taken.reset();
    EXPECT_TRUE(eventually([&] { return board.level(18); }));
}

TEST_F(PanelWorker, ABacklightGoesOutThoughTheBusIsDown)
{
    Running panel = run("st7528_i2c", "backlight = { pwm = 'header' }");
    ASSERT_TRUE(panel.shows(1));
    ASSERT_EQ(board.dimmer(), 1);
    panel.controls.power = false;
    board.fail_after(0);
    std::atomic<double> light_when_the_bus_returns = -1;
    panel.module.observe([&](Duration) {
        if (light_when_the_bus_returns < 0)
            light_when_the_bus_returns = board.dimmer();
    });
    const FrameNumber number = panel.worker->set_controls(panel.controls);
    ASSERT_TRUE(eventually([&] { return panel.worker->status().shown >= number; }));
    panel.module.observe({});
    EXPECT_EQ(light_when_the_bus_returns, 0);
}

TEST_F(PanelWorker, AFailedBacklightChangeFailsNoDrawingThatIsMergedWithIt)
{
    const auto taken =
        board.request_lines(board.find_line("", 18U, "").chip, std::array{port::Output{18, false}});
    Running panel = run("st7565r_spi4", "backlight = { gpio = 18 }");
    ASSERT_TRUE(panel.shows(1));
    Stall stall(panel);
    const FrameNumber before = panel.draw();
    panel.controls.backlight = 10;
    const FrameNumber light = panel.worker->set_controls(panel.controls);
    const FrameNumber after = panel.draw();
    stall.end();

    EXPECT_TRUE(panel.shows(before));
    EXPECT_FALSE(panel.shows(light));
    EXPECT_TRUE(panel.shows(after));
}

TEST(RunningWorker, SeldomTriesABacklightThatIsSlowToFail)
{
    using namespace std::chrono_literals;
    struct SlowBoard : sim::Board {
        std::unique_ptr<port::Dimmer> open_dimmer(const port::DimmerSettings& /*settings*/) override
        {
            ++tries;
            std::this_thread::sleep_for(40ms);
            throw Error("udev has not given access");
        }
        std::atomic<int> tries = 0;
    } board;
    Hardware hardware({.board = &board});
    const auto start = std::chrono::steady_clock::now();
    const Running panel(board, hardware,
                        test::wiring_named("st7565r_spi4").keys + "backlight.pwm = 'header'");
    ASSERT_TRUE(eventually([&] { return board.tries >= 3; }));
    EXPECT_GE(std::chrono::steady_clock::now() - start, 2 * 400ms);
}

TEST(RunningWorker, SearchesForNoLineInAFrameEvenIfItsBacklightIsMissing)
{
    struct CountingBoard : sim::Board {
        port::LineAddress find_line(const std::string& chip, const port::Pin& pin,
                                    const std::string& device) override
        {
            if (pin == port::Pin(18U)) {
                ++backlight_searches;
                throw Error("its chip is not there");
            }
            ++searches;
            return sim::Board::find_line(chip, pin, device);
        }
        std::atomic<int> searches = 0;
        std::atomic<int> backlight_searches = 0;
    } board;
    Hardware hardware({.board = &board});
    Running panel(board, hardware, test::wiring_named("st7565r_spi4").keys + "backlight.gpio = 18");
    ASSERT_TRUE(panel.shows(1) && panel.shows(panel.draw()));
    ASSERT_GT(board.searches.exchange(0), 0);
    // By then the backlight is tried every 250 ms, however many frames there are.
    ASSERT_TRUE(eventually([&] { return board.backlight_searches > 7; }));
    const auto start = std::chrono::steady_clock::now();
    board.backlight_searches = 0;
    for (int frame = 0; frame < 5; ++frame)
        ASSERT_TRUE(panel.shows(panel.draw()));
    const int tries = board.backlight_searches;
    EXPECT_GE(std::chrono::steady_clock::now() - start,
              (tries - 1) * std::chrono::milliseconds(250));
    EXPECT_EQ(board.searches, 0);
}

} // namespace
} // namespace lcdfb::worker
