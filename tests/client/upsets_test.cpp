// A C program, while the daemon hangs, restarts and reloads.

#include "library.hpp"
#include "readable.hpp"

#include <sys/time.h>
#include <sys/wait.h>

#include <csignal>
#include <future>

namespace lcdfb::test {
namespace {

using namespace std::chrono_literals;

/// SIGALRM, with a handler, a hundred times a second.
class Alarms {
public:
    Alarms() : earlier_(std::signal(SIGALRM, [](int) {})) { set({0, 10'000}); }
    Alarms(const Alarms&) = delete;
    Alarms& operator=(const Alarms&) = delete;
    ~Alarms()
    {
        set({});
        EXPECT_NE(std::signal(SIGALRM, earlier_), SIG_ERR);
    }

private:
    static void set(timeval interval)
    {
        const itimerval timer{interval, interval};
        EXPECT_EQ(::setitimer(ITIMER_REAL, &timer, nullptr), 0);
    }

    sighandler_t earlier_;
};

struct Upset : Library {
    void hang()
    {
        daemon.process().signal(SIGSTOP);
        ASSERT_EQ(::waitpid(daemon.process().pid(), nullptr, WUNTRACED), daemon.process().pid());
    }
    void resume()
    {
        daemon.process().signal(SIGCONT);
        client.set_timeout(60s);
    }

    /// An event loop as liblcdfb(3) describes it, until `condition` holds.
    bool loops_until(const std::function<bool()>& condition) const
    {
        return eventually([&] {
            if (readable(client.fd(), 0))
                client.dispatch();
            return condition();
        });
    }
    bool loops_until_glass_is(const pixel::Image& expected) const
    {
        return loops_until([&] { return static_cast<bool>(shows(daemon, expected)); });
    }

    const pixel::Image square = dark_in({{0, 0, 8, 8}});
};

TEST_F(Upset, EveryCallTimesOutAndTheClientGoesOnAfterwards)
{
    const Surface surface = shown(panel, {0, 0, 8, 8});
    std::optional<Surface> brief = shown(panel, {8, 0, 8, 8});
    std::optional<client::Hold> hold(std::in_place, panel, client::Control::invert, 1);
    client.set_timeout(20ms);
    hang();
    const std::vector<std::function<void()>> calls{[&] { Surface(panel, Format::gray8); },
                                                   [&] { surface.commit(); },
                                                   [&] { surface.move(4, 4); },
                                                   [&] { panel.wait(); },
                                                   [&] { panel.set_contrast(1); },
                                                   [&] { panel.screenshot(); },
                                                   [&] { client.list_panels(); }};
    for (const auto& call : calls)
        EXPECT_EQ(failure_of(call), ETIMEDOUT);
    EXPECT_THAT(lcdfb_last_error(), testing::HasSubstr("systemctl restart lcdfbd"));
    EXPECT_FALSE(client.dispatch());
    brief.reset();
    hold.reset();

    resume();
    EXPECT_TRUE(settles_on(square));
    EXPECT_EQ(panel.full_status().surfaces, 1) << "the one that was made too late stays";
    EXPECT_EQ(panel.contrast(), 50);
}

TEST_F(Upset, AWaitWithoutLimitEndsOnlyIfTheDaemonHangs)
{
    restart_with(panel_config("st7565r") + "max_fps = 1\n");
    client.reconnect();
    const Surface surface = shown(panel, {8, 0, 8, 8});
    panel.wait();
    surface.move(0, 0);
    client.set_timeout(700ms);
    EXPECT_TRUE(settles_on(square));

    surface.move(8, 0);
    hang();
    EXPECT_EQ(failure_of([&] { panel.wait(); }), ETIMEDOUT);
    resume();
}

TEST_F(Upset, SignalsEndACallOnlyIfThatIsAskedFor)
{
    const Surface surface = shown(panel, {0, 0, 8, 8});
    client.set_timeout(500ms);
    hang();
    {
        const Alarms alarms;
        EXPECT_EQ(failure_of([&] { surface.commit(); }), ETIMEDOUT);
        client.set_interruptible(true);
        EXPECT_EQ(failure_of([&] { surface.commit(); }), EINTR);
        EXPECT_TRUE(eventually([&] { return failure_of([&] { surface.commit(); }) == ETIMEDOUT; }));
        EXPECT_TRUE(eventually([&] { return failure_of([&] { panel.wait(); }) == ETIMEDOUT; }));
        EXPECT_FALSE(client.sleep_for(60s));
    }
    resume();
    EXPECT_TRUE(settles_on(square));
}

TEST_F(Upset, DispatchKeepsAStillPictureAndAHold)
{
    const Surface surface = shown(panel, {0, 0, 8, 8});
    const client::Hold dim(panel, client::Control::contrast, 9);
    EXPECT_TRUE(loops_until([&] { return !readable(client.fd(), 50); })) << "a loop would spin";

    daemon.stop();
    EXPECT_TRUE(readable(client.fd(), 60'000));
    EXPECT_FALSE(client.dispatch());
    EXPECT_THAT(lcdfb_last_error(), testing::HasSubstr("lcdfbd"));
    daemon.start();
    EXPECT_TRUE(loops_until_glass_is(square));
    EXPECT_TRUE(loops_until([&] {
        return daemon.ctl({"-p", "st7565r", "contrast"}).out == "9\n";
    }));

    daemon.send_reload(panel_config("st7565r") + "rotate = 90\n");
    EXPECT_TRUE(loops_until([&] { return panel.width() == 64 && client.dispatch(); }));
    EXPECT_EQ(panel.full_status().surfaces, 1);
}

TEST_F(Upset, DispatchNoticesAReloadFromBeforeTheLoopBegan)
{
    const Surface surface = shown(panel, {0, 0, 8, 8});
    daemon.send_reload(panel_config("st7565r") + "rotate = 90\n");
    ASSERT_TRUE(
        eventually([&] { return Client(daemon.runtime_dir().c_str()).list_panels().size() == 1; }));
    EXPECT_TRUE(loops_until([&] { return panel.width() == 64 && client.dispatch(); }));
    EXPECT_EQ(panel.full_status().surfaces, 1);
}

TEST_F(Upset, DispatchBringsBackAPanelThatWasGone)
{
    const Surface surface = shown(panel, {0, 0, 8, 8});
    restart_with(panel_config("ks0073"));
    EXPECT_EQ(failure_of([&] { client.dispatch(60s); }), ENODEV);
    restart_with(both);
    EXPECT_TRUE(loops_until_glass_is(square));
}

TEST_F(Upset, DispatchBringsBackAHoldOnAPanelThatWasGone)
{
    const client::Hold dim(panel, client::Control::contrast, 9);
    restart_with(panel_config("ks0073"));
    EXPECT_EQ(failure_of([&] { client.dispatch(60s); }), ENODEV);
    daemon.send_reload(both);
    EXPECT_TRUE(eventually([&] {
        return failure_of([&] { client.dispatch(); }) == 0 &&
               daemon.ctl({"-p", "st7565r", "contrast"}).out == "9\n";
    }));
}

TEST_F(Upset, APanelThatHasGoneLeavesTheOthersInPeace)
{
    const Surface orphan(client.find_panel("ks0073"), Format::text);
    const Surface surface = shown(panel, {0, 0, 8, 8});
    restart_with(panel_config("st7565r"));
    EXPECT_EQ(failure_of([&] { client.dispatch(60s); }), ENODEV);
    panel.wait();
    const std::uint64_t frames = panel.stats().frames;
    for (int tries = 0; tries < 5; ++tries) {
        EXPECT_EQ(failure_of([&] { orphan.commit(); }), ECONNRESET);
        EXPECT_EQ(failure_of([&] { client.dispatch(60s); }), ENODEV);
        panel.wait();
    }
    EXPECT_EQ(panel.stats().frames, frames);
}

TEST_F(Upset, AChangeThatTimedOutIsNotUndoneByARestartAndAHoldIsNotLeftBehind)
{
    const Surface surface = shown(panel, {0, 0, 8, 8});
    client.set_timeout(20ms);
    hang();
    EXPECT_EQ(failure_of([&] { client::Hold(panel, client::Control::invert, 1); }), ETIMEDOUT);
    resume();
    EXPECT_TRUE(settles_on(square));

    client.set_timeout(20ms);
    hang();
    EXPECT_EQ(failure_of([&] { surface.hide(); }), ETIMEDOUT);
    resume();
    restart_with(both);
    client.reconnect();
    EXPECT_TRUE(settles_on(dark_in({})));
}

TEST_F(Upset, SleepKeepsAStillPicture)
{
    const Surface surface = shown(panel, {0, 0, 8, 8});
    restart_with(both);
    auto shown_again =
        std::async(std::launch::async, [&] { return comes_to_show(daemon, square); });
    while (shown_again.wait_for(0s) != std::future_status::ready)
        EXPECT_TRUE(client.sleep_for(100ms));
    EXPECT_TRUE(shown_again.get());
}

TEST_F(Upset, ALeaseHidesWhatIsNotCommittedAndARestartDoesNotRenewIt)
{
    const Surface lasting = shown(panel, {0, 0, 8, 8});
    const Surface reading = shown(panel, {8, 0, 8, 8});
    reading.set_lease(20ms);
    reading.commit();
    EXPECT_TRUE(comes_to_show(daemon, square));

    reading.set_lease(1h);
    restart_with(both);
    client.reconnect();
    EXPECT_TRUE(settles_on(square));

    reading.commit();
    restart_with(both);
    client.reconnect();
    EXPECT_TRUE(settles_on(dark_in({{0, 0, 16, 8}})));
}

} // namespace
} // namespace lcdfb::test
