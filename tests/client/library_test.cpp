#include "pictures.hpp"

#include <lcdfb.hpp>

#include <gmock/gmock.h>
#include <poll.h>
#include <sys/wait.h>

#include <csignal>
#include <cstring>

namespace lcdfb::test {
namespace {

using namespace std::chrono_literals;
using client::Client;
using client::Format;
using client::Panel;
using client::Surface;
using testing::HasSubstr;

void fill(const Surface& surface, std::uint8_t byte)
{
    std::memset(surface.pixels(), byte, surface.stride() * surface.height());
}

Surface shown(const Panel& panel, client::Rect area, std::uint8_t gray = pixel::black)
{
    Surface surface(panel, Format::gray8, area);
    fill(surface, gray);
    surface.commit();
    return surface;
}

bool readable(int fd, int timeout_ms)
{
    pollfd input{fd, POLLIN, 0};
    return ::poll(&input, 1, timeout_ms) == 1;
}

/// The errno value that `action` fails with, or 0.
int failure_of(const std::function<void()>& action)
{
    try {
        action();
        return 0;
    } catch (const client::Error& error) {
        EXPECT_STRNE(error.what(), "");
        return error.code().value();
    }
}

struct Library : testing::Test {
    testing::AssertionResult settles_on(const pixel::Image& expected) const
    {
        panel.wait();
        return shows(daemon, expected);
    }

    void restart_with(const std::string& configuration)
    {
        daemon.stop();
        daemon.folder().write("lcdfb.toml", configuration);
        daemon.start();
    }

    std::string both = panel_config("st7565r") + panel_config("ks0073");
    Daemon daemon{both};
    Client client{daemon.runtime_dir().c_str()};
    Panel panel = client.find_panel("st7565r");
};

TEST_F(Library, DescribesThePanels)
{
    ASSERT_EQ(client.list_panels().size(), 2U);
    EXPECT_EQ(std::tuple(panel.name(), panel.width(), panel.height(), panel.levels(), panel.rows()),
              std::tuple("st7565r", 128, 64, 2, 0));
    const Panel cells = client.find_panel("ks0073");
    EXPECT_EQ(std::tuple(cells.columns(), cells.rows(), cells.width()), std::tuple(20, 4, 100));
    EXPECT_EQ(client.find_panel("ST7565R").get(), panel.get());
}

TEST_F(Library, DrawsInEveryPixelFormat)
{
    for (const Format format : {Format::gray8, Format::mono1, Format::rgb565, Format::xrgb8888}) {
        const Surface surface(panel, format, {3, 5, 21, 9});
        std::memset(surface.row(2), 0, surface.stride());
        surface.commit();
        EXPECT_TRUE(settles_on(dark_in({{3, 7, 21, 1}}))) << static_cast<int>(format);
    }
}

TEST_F(Library, StacksMovesAndUncovers)
{
    const Surface dashboard = shown(panel, {0, 0, 40, 20});
    {
        const Surface alert = shown(panel, {20, 0, 40, 20}, pixel::white);
        EXPECT_TRUE(settles_on(dark_in({{0, 0, 20, 20}})));
        dashboard.set_order(1);
        EXPECT_TRUE(settles_on(dark_in({{0, 0, 40, 20}})));
        alert.set_order(2);
        alert.move(-10, 0);
        EXPECT_TRUE(settles_on(dark_in({{30, 0, 10, 20}})));
    }
    EXPECT_TRUE(settles_on(dark_in({{0, 0, 40, 20}})));
}

TEST_F(Library, CommitsOnlyTheDamage)
{
    const Surface surface = shown(panel, {10, 10, 50, 50}, pixel::white);
    fill(surface, pixel::black);
    surface.commit({1, 2, 3, 4});
    EXPECT_TRUE(settles_on(dark_in({{11, 12, 3, 4}})));
}

TEST_F(Library, LeavesABackgroundBehind)
{
    shown(panel, {8, 8, 8, 8}).copy_to_background();
    EXPECT_TRUE(settles_on(dark_in({{8, 8, 8, 8}})));
}

TEST_F(Library, LosesOnlyTheSurfaceOfAClientThatDies)
{
    const Surface mine = shown(panel, {0, 0, 8, 8});
    const pid_t other = ::fork();
    ASSERT_GE(other, 0);
    if (other == 0) {
        ::alarm(120);
        const Surface theirs =
            shown(Client(daemon.runtime_dir().c_str()).find_panel("st7565r"), {16, 0, 8, 8});
        ::pause();
    }
    EXPECT_TRUE(comes_to_show(daemon, dark_in({{0, 0, 8, 8}, {16, 0, 8, 8}})));
    ASSERT_EQ(::kill(other, SIGKILL), 0);
    ASSERT_EQ(::waitpid(other, nullptr, 0), other);
    EXPECT_TRUE(comes_to_show(daemon, dark_in({{0, 0, 8, 8}})));
}

TEST_F(Library, TellsAPollingLoopWhenTheGlassIsRight)
{
    const int fd = panel.fd();
    const Surface surface = shown(panel, {0, 0, 8, 8});
    // The last move changes no dot, and must be reported all the same.
    for (const int x : {10, 20, 20}) {
        surface.move(x, 0);
        do
            ASSERT_TRUE(readable(fd, 60'000));
        while (!panel.wait_for(0ms));
        EXPECT_TRUE(shows(daemon, dark_in({{x, 0, 8, 8}})));
    }
    EXPECT_FALSE(readable(fd, 0));
}

TEST_F(Library, StopsWaitingForADaemonThatHangs)
{
    const Surface surface = shown(panel, {0, 0, 8, 8});
    daemon.process().signal(SIGSTOP);
    ASSERT_EQ(::waitpid(daemon.process().pid(), nullptr, WUNTRACED), daemon.process().pid());
    EXPECT_FALSE(panel.wait_for(20ms));
    daemon.process().signal(SIGCONT);
    EXPECT_TRUE(panel.wait_for(60s));
}

TEST_F(Library, ComesBackAfterARestartInOneCall)
{
    const Surface top = shown(panel, {0, 0, 10, 10}, pixel::white);
    const Surface below = shown(panel, {0, 0, 20, 10});
    const Surface hidden(panel, Format::gray8);
    fill(hidden, pixel::black);
    top.set_order(1);
    top.move(10, 0);
    std::uint8_t* const pixels = below.row(0);
    const int fd = panel.fd();

    daemon.stop();
    EXPECT_EQ(failure_of([&] { below.commit(); }), ECONNRESET);
    EXPECT_EQ(failure_of([&] { panel.wait_for(0ms); }), ECONNRESET);
    EXPECT_FALSE(readable(fd, 0)) << "a loop would spin";
    EXPECT_NE(failure_of([&] { client.reconnect(); }), 0);
    EXPECT_EQ(failure_of([&] { below.commit(); }), ECONNRESET);

    daemon.start();
    client.reconnect();
    EXPECT_TRUE(readable(fd, 60'000));
    EXPECT_TRUE(panel.wait_for(60s));
    EXPECT_TRUE(shows(daemon, dark_in({{0, 0, 10, 10}})));
    std::fill_n(pixels, 20, pixel::white);
    below.commit();
    EXPECT_TRUE(settles_on(dark_in({{0, 1, 10, 9}})));
}

TEST_F(Library, RestoresWhatItCanWhenAPanelHasGone)
{
    const Surface orphan(client.find_panel("ks0073"), Format::text);
    const Surface surface = shown(panel, {0, 0, 8, 8});
    restart_with(panel_config("st7565r"));
    EXPECT_EQ(failure_of([&] { client.reconnect(); }), ENODEV);
    EXPECT_EQ(failure_of([&] { orphan.commit(); }), ECONNRESET);
    EXPECT_TRUE(settles_on(dark_in({{0, 0, 8, 8}})));
    EXPECT_EQ(client.find_panel().get(), panel.get());
}

TEST_F(Library, ComesBackAfterAReloadThatChangedThePanel)
{
    const Surface surface = shown(panel, {0, 0, 8, 8});
    ASSERT_TRUE(panel.wait_for(60s));
    daemon.folder().write("lcdfb.toml", panel_config("st7565r") + "speed_hz = 1000000\n");
    daemon.process().signal(SIGHUP);

    int code = 0;
    ASSERT_TRUE(eventually([&] { return (code = failure_of([&] { panel.wait_for(0ms); })) != 0; }));
    EXPECT_EQ(code, ECONNRESET);
    EXPECT_EQ(failure_of([&] { surface.commit(); }), ECONNRESET);
    client.reconnect();
    EXPECT_TRUE(settles_on(dark_in({{0, 0, 8, 8}})));
}

TEST_F(Library, ShowsCustomGlyphsAlsoAfterARestart)
{
    const Panel cells = client.find_panel("ks0073");
    const auto glass_with = [&](const std::function<void()>& action) {
        action();
        cells.wait();
        return daemon.glass("ks0073");
    };
    const Surface text(cells, Format::text);
    const auto blank = glass_with([&] { text.commit(); });
    text.row<char32_t>(1)[2] = U'▄';
    const auto half_block = glass_with([&] { text.commit(); });
    ASSERT_NE(half_block, blank);

    text.define_glyph(U'\ue000', {0, 0, 0, 0, 31, 31, 31, 31});
    text.row<char32_t>(1)[2] = U'\ue000';
    EXPECT_EQ(glass_with([&] { text.commit(); }), half_block);
    restart_with(both);
    EXPECT_EQ(glass_with([&] { client.reconnect(); }), half_block);
}

TEST_F(Library, SetsContrastAndBacklight)
{
    panel.set_contrast(37);
    panel.set_backlight(0);
    EXPECT_EQ(panel.contrast(), 37);
    EXPECT_EQ(panel.backlight(), 0);
    EXPECT_EQ(failure_of([&] { panel.set_contrast(101); }), EINVAL);
    EXPECT_EQ(failure_of([&] { client.find_panel("ks0073").contrast(); }), ENOTSUP);
}

TEST_F(Library, ExplainsMistakes)
{
    EXPECT_EQ(failure_of([&] { client.find_panel("st7565"); }), ENODEV);
    EXPECT_THAT(lcdfb_last_error(), HasSubstr("st7565r"));
    EXPECT_EQ(failure_of([&] { client.find_panel(); }), ENODEV);
    EXPECT_THAT(lcdfb_last_error(), HasSubstr("ks0073"));
    EXPECT_EQ(failure_of([&] { const Surface none(panel, Format{}); }), EINVAL);
    EXPECT_EQ(failure_of([&] { const Surface none(panel, Format::text); }), ENOTSUP);
    EXPECT_EQ(failure_of([&] { const Surface none(panel, Format::gray8, {0, 0, -1, 1}); }), EINVAL);
    EXPECT_EQ(failure_of([&] { const Client none(daemon.folder().path().c_str()); }), ENOENT);
    EXPECT_THAT(lcdfb_last_error(), HasSubstr("not running"));
    EXPECT_EQ(lcdfb_surface_commit(nullptr, nullptr), -1);
    EXPECT_EQ(errno, EINVAL);
}

} // namespace
} // namespace lcdfb::test
