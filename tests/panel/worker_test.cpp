#include "worker_rig.hpp"

namespace lcdfb::worker {
namespace {

TEST_F(PanelWorker, DropsFramesWhileTheBusIsBusyAndEndsOnTheNewest)
{
    Running panel = run("st7565r_spi4");
    ASSERT_TRUE(panel.shows(1));
    Stall stall(panel);
    FrameNumber last = 0;
    for (int frame = 0; frame < 10; ++frame)
        last = panel.draw();
    EXPECT_GT(panel.worker->busy_for(), Duration{});
    stall.end();

    ASSERT_TRUE(panel.shows(last));
    EXPECT_EQ(panel.mismatch(), "");
    EXPECT_EQ(panel.worker->status().stats.frames, 2U);
    EXPECT_EQ(panel.worker->status().stats.drops, 9U);
    EXPECT_EQ(panel.worker->status().stats.wire_bytes, board.traffic().spi_bytes);
    EXPECT_EQ(test::difference(panel.worker->screenshot().gray, panel.frames.current().gray), "");
}

TEST_F(PanelWorker, RecoversFromABusErrorWithoutAReset)
{
    Running panel = run("st7528_i2c");
    ASSERT_TRUE(panel.shows(1));
    std::atomic<bool> went_dark = false;
    panel.module.observe([&](Duration) { went_dark = went_dark || panel.module.voltage() == 0; });

    board.fail_after(100);
    const FrameNumber number = panel.draw();
    ASSERT_TRUE(eventually([&] { return panel.worker->status().shown >= number; }));
    panel.module.observe({});
    EXPECT_EQ(panel.mismatch(), "");
    EXPECT_FALSE(went_dark);
    const Status status = panel.worker->status();
    EXPECT_EQ(status.state, State::running);
    EXPECT_EQ(status.failed, number);
    EXPECT_EQ(status.stats.errors, 1U);
    EXPECT_NE(status.error, "");
}

TEST_F(PanelWorker, RetriesAMissingPanelAndRefusesFramesMeanwhile)
{
    board.set_present(false);
    Running panel = run("st7565r_spi4");
    ASSERT_FALSE(panel.shows(1));
    EXPECT_EQ(panel.worker->status().state, State::failed);
    const FrameNumber refused = panel.draw();
    EXPECT_GE(panel.worker->status().failed, refused);

    board.set_present(true);
    EXPECT_TRUE(panel.converges());
}

TEST_F(PanelWorker, OpensAnUnpluggedPanelAnewAndKeepsItsControls)
{
    Running panel = run("st7565r_spi4");
    panel.controls.contrast = 80;
    ASSERT_TRUE(panel.apply());
    const double voltage = panel.module.voltage();

    board.set_present(false);
    ASSERT_FALSE(panel.shows(panel.draw()));
    ASSERT_TRUE(eventually([&] { return panel.worker->status().stats.errors > 3; }));
    panel.module.brown_out();
    board.set_present(true);
    ASSERT_TRUE(eventually([&] { return panel.worker->status().state == State::running; }));
    EXPECT_EQ(panel.mismatch(), "");
    EXPECT_EQ(panel.module.voltage(), voltage);
}

TEST_F(PanelWorker, RepairsASilentFaultWithinTwoPassesAlsoWhileBusy)
{
    Running panel = run("st7565r_spi4", "repair = 0.1");
    ASSERT_TRUE(panel.shows(panel.draw()));
    panel.module.scramble(1);
    const std::uint64_t passes = panel.worker->status().stats.repairs;
    while (panel.worker->status().stats.repairs < passes + 2)
        panel.worker->redraw();
    EXPECT_EQ(panel.mismatch(), "");
}

TEST_F(PanelWorker, ReinitMendsAtOnceWhatNoRepairIsDueFor)
{
    Running panel = run("st7529_spi4", "repair = 0");
    ASSERT_TRUE(panel.shows(panel.draw()));
    panel.module.scramble(1);
    ASSERT_TRUE(panel.shows(panel.worker->redraw()));
    ASSERT_NE(panel.mismatch(), "");
    ASSERT_TRUE(panel.shows(panel.worker->reinit()));
    EXPECT_EQ(panel.mismatch(), "");
}

TEST_F(PanelWorker, PowerOffTakesTheBacklightAlongAndOnShowsWhatWasDrawnMeanwhile)
{
    Running panel = run("st7565r_spi4", "backlight = { pwm = 'header' }");
    panel.controls.backlight = 50;
    ASSERT_TRUE(panel.apply());
    EXPECT_EQ(board.dimmer(), light_for(50));

    panel.controls.power = false;
    ASSERT_TRUE(panel.apply());
    ASSERT_TRUE(panel.shows(panel.draw()));
    EXPECT_EQ(board.dimmer(), 0);
    EXPECT_EQ(panel.module.voltage(), 0);

    panel.controls.power = true;
    ASSERT_TRUE(panel.apply());
    EXPECT_EQ(panel.mismatch(), "");
    EXPECT_EQ(board.dimmer(), light_for(50));
    EXPECT_EQ(test::violations(panel.module), "");
}

TEST_F(PanelWorker, ExitSwitchesThePanelOff)
{
    Running panel = run("st7565r_spi4", "backlight = { gpio = 18 }");
    ASSERT_TRUE(panel.shows(1));
    EXPECT_TRUE(board.level(18));
    panel.draw();
    panel.worker.reset();
    EXPECT_EQ(panel.module.voltage(), 0);
    EXPECT_FALSE(board.level(18));
}

TEST_F(PanelWorker, ExitCanKeepThePicture)
{
    Running panel = run("st7565r_spi4", "on_exit = 'keep'\nbacklight = { gpio = 18 }");
    ASSERT_TRUE(panel.shows(panel.draw()));
    panel.worker.reset();
    EXPECT_EQ(panel.mismatch(), "");
    EXPECT_TRUE(board.level(18));
}

TEST_F(PanelWorker, MaxFpsHoldsBackTheNextFrameButNoControl)
{
    Running panel = run("st7565r_spi4", "max_fps = 0.01\nbacklight = { gpio = 18 }");
    ASSERT_TRUE(panel.shows(1));
    ASSERT_TRUE(panel.apply());
    ASSERT_TRUE(panel.shows(panel.draw()));
    const FrameNumber held_back = panel.draw();
    std::this_thread::sleep_for(std::chrono::milliseconds(50));
    EXPECT_LT(panel.worker->status().shown, held_back);

    panel.controls.backlight = 0;
    ASSERT_TRUE(panel.apply());
    EXPECT_FALSE(board.level(18));
    EXPECT_EQ(panel.mismatch(), "");
}

TEST_F(PanelWorker, ReportsItsFramesOnlyWhileTheyAreAwaited)
{
    Running panel = run("st7565r_spi4");
    ASSERT_TRUE(eventually([&] { return panel.reports == 1; })) << "it runs";
    for (int frame = 0; frame < 3; ++frame)
        ASSERT_TRUE(panel.shows(panel.draw()));
    EXPECT_EQ(panel.reports, 1);
    panel.worker->set_awaited(true);
    panel.draw();
    EXPECT_TRUE(eventually([&] { return panel.reports > 1; }));
}

TEST_F(PanelWorker, IdleOffLeavesTheFirstPictureLit)
{
    Running panel = run("st7565r_spi4", "idle_off = 600\nbacklight = { gpio = 18 }");
    ASSERT_TRUE(panel.shows(1));
    EXPECT_TRUE(board.level(18));
}

TEST_F(PanelWorker, IdleOffDarkensAStillPictureUntilItOrAControlChanges)
{
    Running panel = run("st7565r_spi4", "idle_off = 0.3\nrepair = 0.05\nbacklight = { gpio = 18 }");
    const auto goes_dark = [&] {
        return eventually([&] {
            panel.worker->redraw();
            return panel.worker->status().idle && !board.level(18);
        });
    };
    // A busy machine can sleep through the time that the light is on, so each try starts afresh.
    const auto is_lit_by = [&](const std::function<FrameNumber()>& change) {
        return eventually([&] { return goes_dark() && panel.shows(change()) && board.level(18); });
    };
    ASSERT_TRUE(is_lit_by([&] { return panel.draw(); }));
    ASSERT_TRUE(goes_dark());
    const std::uint64_t passes = panel.worker->status().stats.repairs;
    ASSERT_TRUE(eventually([&] { return panel.worker->status().stats.repairs > passes; }));
    EXPECT_FALSE(board.level(18));
    EXPECT_EQ(panel.mismatch(), "");
    EXPECT_TRUE(is_lit_by([&] { return panel.worker->set_controls(panel.controls); }));
}

TEST_F(PanelWorker, AnOledItselfGoesOffWhenIdleAndAtExit)
{
    Running panel = run("ssd1306_i2c", "idle_off = 0.2\nrepair = 0.05");
    std::atomic<int> times_lit = 0;
    const auto goes_off = [&] { return eventually([&] { return panel.module.current() == 0; }); };
    ASSERT_TRUE(panel.shows(panel.draw()));
    ASSERT_TRUE(goes_off());
    panel.module.observe([&](Duration) { times_lit += int{panel.module.current() > 0}; });

    ASSERT_TRUE(panel.shows(panel.worker->redraw()));
    EXPECT_EQ(times_lit, 0) << "the picture is the same";
    ASSERT_TRUE(panel.shows(panel.draw()));
    EXPECT_GT(times_lit, 0);
    ASSERT_TRUE(goes_off());

    ASSERT_TRUE(panel.shows(panel.draw()));
    panel.worker.reset();
    EXPECT_EQ(panel.module.current(), 0);
}

TEST_F(PanelWorker, ALineIsSharedUnderAnyOfItsNames)
{
    Running first = run("st7565r_spi4");
    Running second(board, hardware,
                   "module = 'st7567'\ninterface = 'spi4'\ndevice = '/dev/spidev1.0'\n"
                   "pins = { dc = 'gpio24', reset = 26 }");
    ASSERT_TRUE(first.shows(1) && second.shows(1));
    Stall stall(first);
    const FrameNumber number = second.draw();
    std::this_thread::sleep_for(std::chrono::milliseconds(100));
    EXPECT_EQ(second.worker->busy_for(), Duration{});
    stall.end();
    EXPECT_TRUE(second.shows(number));
}

TEST(RunningWorker, RedrawsAPanelThatItsNeighboursResetReaches)
{
    for (const char* module : {"st7565r", "st7528", "st7529", "pcd8544", "ssd1306", "ssd1322"}) {
        sim::Board board;
        Hardware hardware({.board = &board});
        const auto on = [&](int select) {
            return fmt::format("module = '{}'\ninterface = 'spi4'\ndevice = '/dev/spidev0.{}'\n"
                               "repair = 0\npins.dc = 24\n",
                               module, select);
        };
        Running second(board, hardware, on(1), "pins.reset = 25");
        ASSERT_TRUE(second.shows(second.draw()));
        Running first(board, hardware, on(0) + "pins.reset = 25");
        ASSERT_TRUE(first.shows(first.draw()));
        ASSERT_TRUE(second.converges()) << module << ": " << second.mismatch();
        ASSERT_TRUE(first.shows(first.worker->reinit()));
        ASSERT_TRUE(second.converges()) << module << ": " << second.mismatch();
    }
}

TEST(RunningWorker, KeepsNoErrorOfABusThatWasOnlyLate)
{
    sim::Board board;
    auto taken =
        board.request_lines(board.find_line("", 24U, "").chip, std::array{port::Output{24, false}});
    Hardware hardware({.board = &board});
    Running panel(board, hardware, test::wiring_named("st7565r_spi4").keys);
    ASSERT_TRUE(eventually([&] { return !panel.worker->status().error.empty(); }));
    taken.reset();
    ASSERT_TRUE(eventually([&] { return panel.worker->status().state == State::running; }));
    EXPECT_EQ(panel.worker->status().error, "");
}

TEST_F(PanelWorker, TwoOnOneDcLineTakeTurns)
{
    Running first = run("st7565r_spi4");
    Running second(board, hardware,
                   "module = 'st7567'\ninterface = 'spi4'\ndevice = '/dev/spidev0.1'\n"
                   "pins = { dc = 24, reset = 26 }");
    for (int frame = 0; frame < 30; ++frame) {
        const FrameNumber one = first.draw();
        const FrameNumber other = second.draw();
        ASSERT_TRUE(first.shows(one) && second.shows(other));
        ASSERT_EQ(first.mismatch() + second.mismatch(), "");
    }
    EXPECT_EQ(test::violations(first.module) + test::violations(second.module), "");
}

} // namespace
} // namespace lcdfb::worker
