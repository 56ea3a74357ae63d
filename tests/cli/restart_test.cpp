// Commands that run for long, while the daemon stops, starts and reloads under them.

#include "rig.hpp"

#include <fmt/format.h>

#include <csignal>
#include <filesystem>

namespace lcdfb::test {
namespace {

struct LongCommand : testing::Test {
    Process start(Arguments arguments) const
    {
        arguments.insert(arguments.begin(), program("lcdfbctl"));
        return Process(arguments, daemon.environment());
    }

    bool comes_to_show(const pixel::Image& expected) const
    {
        return eventually([&] { return daemon.glass("st7565r") == expected; });
    }

    /// Returns once the command has noticed.
    void stop_daemon_under(Process& command)
    {
        daemon.stop();
        ASSERT_TRUE(eventually([&] { return !command.err().empty(); }));
        EXPECT_THAT(command.err(), testing::HasSubstr("the picture returns"));
    }

    /// The key must change the panel's description. Returns once that shows.
    void reload_with(const std::string& key)
    {
        const std::string before = must(daemon, {"list", "--json"});
        daemon.send_reload(panel_config("st7565r") + key);
        ASSERT_TRUE(eventually([&] { return must(daemon, {"list", "--json"}) != before; }));
    }

    void expect_to_outlast_the_daemon(const Arguments& arguments, const pixel::Image& expected)
    {
        Process command = start(arguments);
        ASSERT_TRUE(comes_to_show(expected));
        stop_daemon_under(command);
        daemon.start();
        EXPECT_TRUE(comes_to_show(expected));
        for (const char* key : {"dither = 'all'", "fb_format = 'rgb565'"}) {
            reload_with(key);
            EXPECT_TRUE(comes_to_show(expected)) << key;
        }
        EXPECT_TRUE(command.running()) << command.err();
    }

    Daemon daemon{panel_config("st7565r")};
    const pixel::Image first = noise_on_levels(128, 64, 2, 1);
    const pixel::Image second = noise_on_levels(128, 64, 2, 2);
    const std::string file = daemon.folder().write("first.pgm", to_pgm(first));
};

TEST_F(LongCommand, ShowForATime)
{
    expect_to_outlast_the_daemon({"show", "--for", "600", file}, first);
}

TEST_F(LongCommand, PlayInALoop)
{
    expect_to_outlast_the_daemon({"play", "--loop", file}, first);
}

TEST_F(LongCommand, RunWithAStillPicture)
{
    expect_to_outlast_the_daemon(
        {"run", "--", "sh", "-c",
         "dd if=/dev/zero of=/dev/fb0 bs=512 count=64 conv=nocreat status=none; read line"},
        pixel::Image(128, 64, pixel::black));
}

TEST_F(LongCommand, PlayOfAStreamThatPauses)
{
    Process play = start({"play", "--fps", "0", "-"});
    play.write(to_pgm(first));
    ASSERT_TRUE(comes_to_show(first));
    stop_daemon_under(play);
    daemon.start();
    EXPECT_TRUE(comes_to_show(first));

    daemon.stop();
    play.write(to_pgm(second));
    daemon.start();
    EXPECT_EQ(play.wait().status, 0);
    EXPECT_EQ(must(daemon, {"screenshot", "--format", "pgm", "-"}), to_pgm(second));
}

TEST_F(LongCommand, TextShowsWhatArrivedInTheGap)
{
    must(daemon, {"text", "one", "two"});
    const pixel::Image both = daemon.glass("st7565r");
    Process text = start({"text"});
    text.write("one\n");
    ASSERT_TRUE(eventually([&] { return daemon.glass("st7565r") != both; }));
    daemon.stop();
    text.write("two\n");
    ASSERT_TRUE(eventually([&] { return !text.err().empty(); }));
    daemon.start();
    EXPECT_TRUE(comes_to_show(both));
    EXPECT_EQ(text.wait().status, 0);
}

TEST_F(LongCommand, EndsWhenThePanelChangesItsSize)
{
    Process show = start({"show", "--for", "600", file});
    ASSERT_TRUE(comes_to_show(first));
    reload_with("rotate = 90");
    ASSERT_TRUE(eventually([&] { return !show.running(); }));
    expect_refusal(show.wait(), 1, "changed its size");
}

TEST_F(LongCommand, KeepsItsPlaceWhicheverReturnsFirst)
{
    const Process below = start({"play", "--loop", file});
    ASSERT_TRUE(comes_to_show(first));
    const Process above =
        start({"play", "--loop", daemon.folder().write("second.pgm", to_pgm(second))});
    ASSERT_TRUE(comes_to_show(second));

    below.signal(SIGSTOP);
    daemon.stop();
    daemon.start();
    ASSERT_TRUE(comes_to_show(second));
    below.signal(SIGCONT);
    ASSERT_TRUE(eventually([&] {
        return must(daemon, {"status", "--json"}).find("\"surfaces\": 2") != std::string::npos;
    }));
    // Two laps of the loop below, had it come back on top.
    must(daemon, {"invert", "off", "--for", "0.2"});
    EXPECT_EQ(difference(daemon.glass("st7565r"), second), "");
}

TEST_F(LongCommand, TakesItsPlaceFromOrder)
{
    const Process above = start({"play", "--loop", "--order", "5", file});
    ASSERT_TRUE(comes_to_show(first));
    const Process below = start({"pattern", "--for", "600", "--order", "-3"});
    const Process top = start({"clear", "--for", "600", "--area", "0,0,8x8", "--order", "6"});
    pixel::Image expected = first;
    for (int y = 0; y < 8; ++y)
        std::fill_n(expected.row(y), 8, pixel::white);
    ASSERT_TRUE(eventually([&] {
        return must(daemon, {"status", "--json"}).find("\"surfaces\": 3") != std::string::npos;
    }));
    EXPECT_TRUE(comes_to_show(expected));

    expect_refusal(daemon.ctl({"clear", "--order", "1"}), 2, "--order needs --for");
    expect_refusal(daemon.ctl({"clear", "--for", "1", "--order", "1.5"}), 2, "whole number");
}

TEST_F(LongCommand, PlayInALoopOutlastsAFailedPanel)
{
    Process play = start({"play", "--loop", file});
    ASSERT_TRUE(comes_to_show(first));
    daemon.stop();
    {
        const std::string unplugged = daemon.folder().write(
            "unplugged.toml", fmt::format("[panel.st7565r]\nmodule = 'ssd1306'\ninterface = 'i2c'\n"
                                          "address = 0x3c\ndevice = '{}'\n",
                                          daemon.folder() / "missing-bus"));
        Process failing({program("lcdfbd"), "--config", unplugged, "--runtime-dir",
                         daemon.runtime_dir(), "--state-dir", daemon.state_dir()});
        EXPECT_TRUE(
            eventually([&] { return play.err().find("missing-bus") != std::string::npos; }));
        failing.signal(SIGTERM);
        failing.wait();
    }
    daemon.start();
    ASSERT_TRUE(play.running()) << play.err();
    EXPECT_TRUE(comes_to_show(first));
}

struct Splash : LongCommand {
    /// A boot empties the runtime folder.
    void reboot()
    {
        daemon.stop();
        std::filesystem::remove_all(daemon.runtime_dir());
        daemon.start();
        must(daemon, {"power", "on"}); // Waits for the glass.
    }
};

TEST_F(Splash, ShowsAtBootUntilItIsCleared)
{
    must(daemon, {"show", file});
    must(daemon, {"splash", "start"});
    must(daemon, {"pattern"});
    must(daemon, {"splash", "stop", "--clear"});
    reboot();
    EXPECT_EQ(difference(daemon.glass("st7565r"), first), "");

    must(daemon, {"splash", "start", "--clear"});
    reboot();
    EXPECT_EQ(difference(daemon.glass("st7565r"), pixel::Image(128, 64)), "");
}

TEST_F(Splash, ForTheStopIsNotShownAtBoot)
{
    must(daemon, {"show", file});
    must(daemon, {"splash", "stop"});
    reboot();
    EXPECT_EQ(difference(daemon.glass("st7565r"), pixel::Image(128, 64)), "");
}

TEST_F(Splash, ThatWasSuppliedGivesWayToAStoredOne)
{
    must(daemon, {"splash", "start", file, "--config", daemon.config_path()});
    must(daemon, {"splash", "start"});
    reboot();
    EXPECT_EQ(difference(daemon.glass("st7565r"), pixel::Image(128, 64)), "");

    must(daemon, {"splash", "start", "--clear"});
    reboot();
    EXPECT_EQ(difference(daemon.glass("st7565r"), first), "");
}

/// Gives a daemon's panel a splash while the daemon is stopped, and boots it.
void boot_with_splash(Daemon& daemon, Arguments words)
{
    daemon.stop();
    std::filesystem::remove_all(daemon.runtime_dir());
    words.insert(words.begin(), {"splash", "start", "--config", daemon.config_path()});
    must(daemon, words);
    daemon.start();
    must(daemon, {"power", "on"}); // Waits for the glass.
}

TEST(SuppliedSplash, IsThePictureThatShowDraws)
{
    for (const auto& [name, keys] : {std::pair{"st7529", "dither = \"none\"\n"},
                                     {"st7528", ""},
                                     {"ssd1306", "rotate = 90\n"}}) {
        Daemon daemon(panel_config(name) + keys);
        const std::string logo =
            daemon.folder().write("logo.pgm", to_pgm(noise_on_levels(90, 50, 256, 3)));
        for (const char* fit : {"contain", "cover"}) {
            must(daemon, {"show", logo, "--fit", fit});
            const pixel::Image shown = daemon.glass(name);
            boot_with_splash(daemon, {logo, "--fit", fit});
            EXPECT_EQ(difference(daemon.glass(name), shown), "") << name << ' ' << fit;
        }
    }
}

TEST(SuppliedSplash, IsTextOnACharacterPanel)
{
    Daemon daemon(panel_config("ks0073"));
    boot_with_splash(daemon, {daemon.folder().write("boot.txt", "Kühlung 4 °C\r\n\r\n  wait\r\n")});
    EXPECT_EQ(rows_in_brief(daemon), "Kühlung 4 °C||  wait");

    const auto supply = [&](std::string_view bytes) {
        return daemon.ctl({"splash", "start", "-", "--config", daemon.config_path()}, bytes);
    };
    const std::string supplied = slurp(daemon.folder() / "ks0073.start.splash");
    expect_refusal(supply("1\n2\n3\n4\n5\n"), 1, "needs 1x5 cells, and the panel has 20x4");
    expect_refusal(supply(std::string(21, 'x')), 1, "needs 21x1 cells");
    expect_refusal(supply(to_pgm(pixel::Image(8, 8))), 1, "give a text file");
    expect_refusal(supply(""), 1, "is empty");
    EXPECT_EQ(slurp(daemon.folder() / "ks0073.start.splash"), supplied);

    EXPECT_THAT(supply("日本").err, testing::HasSubstr("shows as '?'"));
    boot_with_splash(daemon, {daemon.folder().write("boot", std::string("\xff\xfeP\0\xe9\0", 6))});
    EXPECT_EQ(rows_in_brief(daemon), "Pé");
    boot_with_splash(daemon, {daemon.folder().write("boot", "P1 pressure\rlow\r")});
    EXPECT_EQ(rows_in_brief(daemon), "P1 pressure|low");
}

TEST(SuppliedSplash, GoesToThePanelThatTheEnvironmentNames)
{
    const Daemon daemon(panel_config("st7565r") + panel_config("ks0073"));
    const auto supply = [&](const std::string& panel) {
        return daemon.ctl({"splash", "start", "-", "--config", daemon.config_path()}, "Hello",
                          {"LCDFB_PANEL=" + panel});
    };
    expect_refusal(supply(""), 2, "choose one with -p");
    expect_refusal(supply("nope"), 1, "LCDFB_PANEL: " + daemon.config_path() + " has no panel");
    EXPECT_EQ(supply("ks0073").status, 0);
    EXPECT_TRUE(std::filesystem::exists(daemon.folder() / "ks0073.start.splash"));
}

TEST_F(Splash, SaysWhenItCannotBeStored)
{
    std::filesystem::remove_all(daemon.state_dir());
    daemon.folder().write("state", "a file in place of the folder");
    expect_refusal(daemon.ctl({"splash", "start"}), 1, daemon.state_dir());
}

} // namespace
} // namespace lcdfb::test
