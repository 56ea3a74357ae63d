#include "on_terminal.hpp"

#include "client/client.hpp"

namespace lcdfb::test {
namespace {

TEST(Watch, FollowsThePanelsAndTheWindow)
{
    const Daemon daemon(panel_config("st7565r") + panel_config("ks0073"));
    OnTerminal watch(daemon, "watch");
    EXPECT_TRUE(watch.shows("\u2800"));
    must(daemon, {"-p", "ks0073", "text", "news"});
    EXPECT_TRUE(watch.shows("news"));
    watch.type("\t\t");
    EXPECT_TRUE(watch.shows("\x1b[1Hks0073"));
    watch.type("\t");
    watch.resize(200, 50);
    EXPECT_TRUE(watch.shows("▀"));
    watch.type("q");
    EXPECT_EQ(watch.finish().status, 0);
}

TEST(Watch, ShowsAFaultAndARepairThatTheDaemonDoesNotAnnounce)
{
    const Daemon daemon("[panel.p]\nmodule = 'ks0073'\ninterface = 'serial'\n"
                        "device = '/dev/spidev0.0'\nrepair = 0.1\n");
    must(daemon, {"text", "Ready"});
    OnTerminal watch(daemon, "watch");
    ASSERT_TRUE(watch.shows("Ready"));
    const auto draws_after = [&](const char* fault, std::string_view text) {
        const std::size_t seen = watch.output().size();
        must(daemon, {"fault", fault});
        return eventually([&] { return watch.output().find(text, seen) != std::string::npos; });
    };
    ASSERT_TRUE(draws_after("unplug", "\x1b[2H")) << "the first row is drawn again";
    EXPECT_TRUE(draws_after("plug", "Ready"));
}

TEST(Watch, PressesTheKeysOfThePanelThatItShowsAlone)
{
    const Daemon daemon(panel_config("st7565r") + panel_config("ks0073"));
    proxy::Client client(daemon.runtime_dir());
    proxy::KeyListener& keys = client.find_panel("ks0073").keys();
    std::string pressed;
    const auto come_to = [&](std::string_view wanted) {
        return eventually([&] {
            while (const std::optional<std::string> key = keys.next())
                pressed += *key + ' ';
            return pressed == wanted;
        });
    };

    OnTerminal watch(daemon, "watch");
    ASSERT_TRUE(watch.shows("gives it the keys"));
    // F2 ends in a Q, which must not quit.
    watch.type("\r\t\r\t\x1b[A\x1bOB\x1b[D\x1b[Cx\x1bOQ\r\x1b");
    EXPECT_TRUE(come_to("up down left right enter escape ")) << pressed;
    watch.type("q");
    EXPECT_EQ(watch.finish().status, 0);
}

TEST(Watch, RestoresTheTerminalHoweverItEnds)
{
    Daemon daemon(panel_config("st7565r"));
    OnTerminal killed(daemon, "watch");
    OnTerminal orphaned(daemon, "watch");
    ASSERT_TRUE(killed.shows("q quits") && orphaned.shows("q quits"));
    killed.signal(SIGTERM);
    EXPECT_EQ(killed.finish().status, 0);
    daemon.send_reload("");
    expect_refusal(orphaned.finish(), 1, "no panel");
}

TEST(Watch, FollowsARestartAndAReload)
{
    Daemon daemon(panel_config("st7565r"));
    OnTerminal watch(daemon, "watch");
    ASSERT_TRUE(watch.shows("q quits"));
    daemon.stop();
    ASSERT_TRUE(eventually([&] {
        return !watch.process().running() ||
               watch.output().find("waiting for") != std::string::npos;
    }));
    ASSERT_TRUE(watch.process().running()) << watch.process().err();

    daemon.folder().write("lcdfb.toml", panel_config("st7565r") + panel_config("ks0073"));
    daemon.start();
    must(daemon, {"-p", "ks0073", "text", "restarted"});
    EXPECT_TRUE(watch.shows("restarted"));

    daemon.send_reload(panel_config("ks0073"));
    ASSERT_TRUE(eventually([&] { return daemon.ctl({"text", "reloaded"}).status == 0; }));
    EXPECT_TRUE(watch.shows("reloaded"));

    daemon.stop();
    watch.type("q");
    EXPECT_EQ(watch.finish().status, 0);
}

TEST(Watch, PrintsOnceWithoutATerminal)
{
    const Daemon daemon(panel_config("st7565r"));
    must(daemon, {"pattern"});
    const std::string text = must(daemon, {"watch"});
    EXPECT_THAT(text, testing::StartsWith("st7565r\n█▀▀"));
    EXPECT_EQ(text.find('\x1b'), text.npos);
}

} // namespace
} // namespace lcdfb::test
