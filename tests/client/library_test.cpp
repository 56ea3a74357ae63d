#include "library.hpp"
#include "readable.hpp"

#include <fmt/core.h>
#include <gmock/gmock.h>
#include <sys/wait.h>

#include <csignal>
#include <cstdlib>
#include <cstring>

namespace lcdfb::test {
namespace {

using namespace std::chrono_literals;
using testing::HasSubstr;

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

TEST_F(Library, ComesBackAfterAReloadThatChangedTheFormat)
{
    const Surface surface = shown(panel, {0, 0, 8, 8});
    ASSERT_TRUE(panel.wait_for(60s));
    daemon.send_reload(panel_config("st7565r") + "fb_format = 'rgb565'\n");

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

TEST_F(Library, FitsAPictureToASurface)
{
    const Surface strip(panel, Format::gray8, {0, 0, 4, 1});
    const auto dots = [&] { return std::vector(strip.row(0), strip.row(0) + 4); };
    const std::array<std::uint8_t, 2> picture{0, 255};

    strip.set_picture(picture.data(), 2, 1);
    EXPECT_THAT(dots(), testing::ElementsAre(255, 0, 255, 255));
    strip.set_picture(picture.data(), 2, 1, client::Fit::stretch, client::Dither::none);
    EXPECT_THAT(dots(), testing::ElementsAre(0, 0, 255, 255));

    EXPECT_EQ(failure_of([&] { strip.set_picture(nullptr, 2, 1); }), EINVAL);
    EXPECT_EQ(failure_of([&] { strip.set_picture(picture.data(), 0, 1); }), EINVAL);
    EXPECT_EQ(failure_of([&] { strip.set_picture(picture.data(), 40000, 1); }), EINVAL);
    const Surface bits(panel, Format::mono1);
    EXPECT_EQ(failure_of([&] { bits.set_picture(picture.data(), 2, 1); }), ENOTSUP);
}

TEST_F(Library, FillsATextSurfaceFromAString)
{
    const Surface text(client.find_panel("ks0073"), Format::text, {0, 0, 5, 2});
    const auto row = [&](int y) { return std::u32string(text.row<char32_t>(y), 5); };

    EXPECT_EQ(text.set_text("\x1b[1m21℃\nGru\u0308ner\nmore"), 2);
    EXPECT_EQ(row(0), U"21°C ");
    EXPECT_EQ(row(1), U"Grüne");

    text.define_glyph(U'℃', {});
    EXPECT_EQ(text.set_text("21℃\n"), 1);
    EXPECT_EQ(row(0), U"21℃  ");
    EXPECT_EQ(row(1), U"     ");
    text.define_glyph(1, {});
    text.define_glyph(U'\u2126', {});
    text.set_text("\1\2 \u2126");
    EXPECT_EQ(row(0), U"\1 \u2126  ");
    EXPECT_EQ(text.set_text(""), 0);

    EXPECT_EQ(failure_of([&] { Surface(panel, Format::gray8).set_text("x"); }), ENOTSUP);
    EXPECT_EQ(lcdfb_surface_set_text(text.get(), nullptr), -1);
    EXPECT_EQ(errno, EINVAL);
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

TEST_F(Library, SwitchesPowerAndInvert)
{
    EXPECT_EQ(std::pair(panel.power(), panel.invert()), std::pair(true, false));
    panel.set_invert(true);
    EXPECT_TRUE(settles_on(dark_in({{0, 0, 128, 64}})));
    panel.set_power(false);
    EXPECT_TRUE(settles_on(dark_in({})));
    EXPECT_EQ(std::pair(panel.power(), panel.invert()), std::pair(false, true));

    restart_with("[panel.a]\nmodule = 'hd44780'\ninterface = 'pcf8574'\n"
                 "device = '/dev/i2c-3'\naddress = 0x27\n");
    client.reconnect();
    EXPECT_EQ(failure_of([&] { client.find_panel().invert(); }), ENOTSUP);
    EXPECT_EQ(failure_of([&] { client.find_panel().set_invert(true); }), ENOTSUP);
}

TEST_F(Library, TakesScreenshots)
{
    const Surface square = shown(panel, {3, 5, 8, 8});
    panel.wait();
    const client::Screenshot shot = panel.screenshot();
    EXPECT_EQ(std::tuple(shot.width, shot.height, shot.text), std::tuple(128, 64, ""));
    EXPECT_EQ(shot.pixels, dark_in({{3, 5, 8, 8}}).pixels);

    ASSERT_EQ(daemon.ctl({"-p", "ks0073", "text", "5 °C"}).status, 0);
    EXPECT_EQ(client.find_panel("ks0073").screenshot().text,
              fmt::format("5 °C{0:16}\n{0:20}\n{0:20}\n{0:20}\n", ""));
}

TEST_F(Library, ReportsTheStateAndTheLastError)
{
    panel.set_power(true);
    panel.wait();
    EXPECT_EQ(panel.status().state, client::State::running);
    EXPECT_EQ(lcdfb_panel_get_status(panel.get())->error, nullptr);

    const std::string bus = daemon.folder() / "missing-bus";
    const Daemon broken(fmt::format("[panel.a]\nmodule = 'ks0073'\ninterface = 'pcf8574'\n"
                                    "address = 0x27\ndevice = '{}'\n",
                                    bus),
                        {});
    const Panel failed = Client(broken.runtime_dir().c_str()).find_panel();
    failed.set_power(true);
    for (int i = 0; i < 2; ++i) {
        EXPECT_EQ(failure_of([&] { failed.wait(); }), EIO);
        EXPECT_EQ(failure_of([&] { failed.wait_for(60s); }), EIO);
    }
    EXPECT_EQ(failed.status().state, client::State::failed);
    EXPECT_THAT(failed.status().error, HasSubstr(bus));
}

TEST_F(Library, HidesASurfaceUntilItsNextCommit)
{
    const Surface surface = shown(panel, {0, 0, 8, 8});
    surface.hide();
    surface.move(8, 0);
    EXPECT_TRUE(settles_on(dark_in({})));
    surface.commit();
    EXPECT_TRUE(settles_on(dark_in({{8, 0, 8, 8}})));

    surface.hide();
    restart_with(both);
    client.reconnect();
    EXPECT_TRUE(settles_on(dark_in({})));
    surface.commit({0, 0, 1, 1});
    EXPECT_TRUE(settles_on(dark_in({{8, 0, 8, 8}})));
}

TEST_F(Library, WaitsForTheNewGlassAfterAReload)
{
    const Surface surface = shown(panel, {0, 0, 8, 8});
    ASSERT_TRUE(panel.wait_for(60s));
    daemon.send_reload(panel_config("st7565r") + "speed_hz = 1000000\n");
    ASSERT_TRUE(eventually([&] { return client.list_panels().size() == 1; }));
    EXPECT_TRUE(panel.wait_for(60s));
    EXPECT_TRUE(shows(daemon, dark_in({{0, 0, 8, 8}})));
    surface.move(8, 0);
    EXPECT_TRUE(settles_on(dark_in({{8, 0, 8, 8}})));
}

TEST_F(Library, TakesTheDefaultPanelFromTheEnvironment)
{
    ASSERT_EQ(::setenv("LCDFB_PANEL", "st7565r", 1), 0);
    EXPECT_EQ(lcdfb_client_find_panel(client.get(), nullptr), panel.get());
    ASSERT_EQ(::setenv("LCDFB_PANEL", "nope", 1), 0);
    EXPECT_EQ(lcdfb_client_find_panel(client.get(), "st7565r"), panel.get());
    EXPECT_EQ(failure_of([&] { client.find_panel(); }), ENODEV);
    EXPECT_THAT(lcdfb_last_error(), HasSubstr("LCDFB_PANEL: there is no panel 'nope'"));
    ASSERT_EQ(::unsetenv("LCDFB_PANEL"), 0);
}

TEST_F(Library, KeepsTheErrorThatANullHandleCameFrom)
{
    lcdfb_panel* none = lcdfb_client_find_panel(client.get(), "nope");
    const std::string message = lcdfb_last_error();
    ASSERT_THAT(message, HasSubstr("nope"));

    lcdfb_surface* surface = lcdfb_surface_create(none, LCDFB_FORMAT_GRAY8, nullptr);
    EXPECT_EQ(surface, nullptr);
    EXPECT_EQ(lcdfb_panel_get_name(none), nullptr);
    EXPECT_EQ(lcdfb_panel_get_status(none), nullptr);
    EXPECT_EQ(lcdfb_panel_get_screenshot(none), nullptr);
    EXPECT_EQ(lcdfb_surface_get_pixels(surface), nullptr);
    EXPECT_EQ(lcdfb_surface_get_stride(surface), 0U);
    EXPECT_THAT((std::array{lcdfb_panel_get_width(none), lcdfb_panel_get_height(none),
                            lcdfb_panel_get_levels(none), lcdfb_panel_get_columns(none),
                            lcdfb_panel_get_rows(none), lcdfb_panel_set_power(none, 1),
                            lcdfb_panel_wait(none, 0), lcdfb_surface_get_width(surface),
                            lcdfb_surface_get_height(surface), lcdfb_surface_hide(surface),
                            lcdfb_surface_define_glyph(surface, 'a', nullptr),
                            lcdfb_surface_commit(surface, nullptr)}),
                testing::Each(-1));
    EXPECT_EQ(errno, EINVAL);
    EXPECT_EQ(lcdfb_last_error(), message);

    // This failure gave no NULL, so it cannot explain one.
    EXPECT_EQ(lcdfb_panel_set_contrast(panel.get(), 101), -1);
    EXPECT_EQ(lcdfb_panel_get_width(nullptr), -1);
    EXPECT_THAT(lcdfb_last_error(), HasSubstr("NULL"));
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
