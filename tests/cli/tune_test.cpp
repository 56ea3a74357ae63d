#include "on_terminal.hpp"

#include "draw/test_card.hpp"

namespace lcdfb::test {
namespace {

using testing::HasSubstr;

TEST(Tune, KeepsWhatTheArrowKeysChose)
{
    Daemon daemon(panel_config("st7565r"));
    OnTerminal tune(daemon, "tune");
    ASSERT_TRUE(tune.shows("contrast"));
    EXPECT_EQ(daemon.glass("st7565r"), draw::test_card(128, 64, 2));
    tune.type("\x1b[C\x1bOC\x1b[C\x1b[D\x1b[Brb\r");
    EXPECT_EQ(tune.finish().status, 0);
    EXPECT_THAT(tune.output(), HasSubstr("[panel.st7565r]\r\ncontrast = 54\r\n"));
    EXPECT_THAT(tune.output(), HasSubstr("regulator_ratio = 3\r\nbias = 7\r\n"));
    EXPECT_EQ(daemon.glass("st7565r"), pixel::Image(128, 64));

    daemon.stop();
    daemon.start();
    EXPECT_EQ(must(daemon, {"contrast"}), "54\n");
    EXPECT_EQ(must(daemon, {"backlight"}), "95\n");
}

TEST(Tune, LightsADarkPanelMeanwhile)
{
    const Daemon daemon(panel_config("ssd1306") + "dark_hours = '00:00-24:00'\n");
    for (const bool is_off : {false, true}) {
        if (is_off)
            must(daemon, {"power", "off"});
        OnTerminal tune(daemon, "tune");
        ASSERT_TRUE(tune.shows("contrast"));
        EXPECT_EQ(daemon.glass("ssd1306"), draw::test_card(128, 64, 2, pixel::black));
        tune.type("q");
        EXPECT_EQ(tune.finish().status, 0);
        EXPECT_THAT(must(daemon, {"status"}), HasSubstr(is_off ? "power is off" : "dark_hours"));
    }
}

TEST(Tune, NeverPassesTheRatedVoltageAndCanBeUndone)
{
    const Daemon daemon(panel_config("st7565r"));
    must(daemon, {"clear"});
    const std::string before = must(daemon, {"status"});
    OnTerminal tune(daemon, "tune");
    ASSERT_TRUE(tune.shows("contrast"));
    std::string keys = "RRRRRRRR";
    for (int i = 0; i < 30; ++i)
        keys += "\x1b[C";
    tune.type(keys);
    ASSERT_TRUE(tune.shows("contrast         100%"));
    EXPECT_THAT(must(daemon, {"status"}), testing::ContainsRegex(R"( ([0-8]\.[0-9]|9\.0) V)"));
    tune.type("\x03");
    EXPECT_EQ(tune.finish().status, 0);
    EXPECT_EQ(must(daemon, {"status"}), before);
}

TEST(Tune, SaysWhenItMeetsTheRating)
{
    const Daemon daemon(panel_config("st7565r"));
    OnTerminal tune(daemon, "tune");
    ASSERT_TRUE(tune.shows("contrast"));
    tune.type("R");
    EXPECT_TRUE(tune.shows("held down by max_voltage"));
    EXPECT_TRUE(tune.shows("st7565-128x64"));
    tune.type("\x03");
    EXPECT_EQ(tune.finish().status, 0);

    EXPECT_THAT(must(daemon, {"tune"}, "rrRR"), testing::Not(HasSubstr("max_voltage")));
    must(daemon, {"contrast", "100"});
    EXPECT_THAT(must(daemon, {"tune"}, "\x1b[C"), HasSubstr("raise max_voltage"));
    EXPECT_THAT(must(daemon, {"tune"}, "RRR\x1b[C"), HasSubstr("and so is regulator_ratio"));
}

TEST(Tune, PromisesNoMoreVoltageAtTheRating)
{
    const Daemon daemon("[panel.a]\nmodule = 'st7565-128x64'\ninterface = 'spi4'\n"
                        "device = '/dev/spidev0.0'\npins = { dc = 24 }\ncontrast = 100\n");
    EXPECT_THAT(must(daemon, {"tune"}, "\x1b[C"),
                HasSubstr("helps only while V0 is below max_voltage"));
}

struct UnconfirmedTuning : testing::Test {
    void expect_undone(Process& tune) const
    {
        EXPECT_TRUE(eventually([&] { return !tune.running(); }));
        EXPECT_EQ(must(daemon, {"contrast"}), "50\n");
    }

    Daemon daemon{panel_config("st7565r")};
};

TEST_F(UnconfirmedTuning, IsUndoneWhenTheTerminalCloses)
{
    for (const bool signalled : {false, true}) {
        OnTerminal tune(daemon, "tune");
        ASSERT_TRUE(tune.shows("contrast"));
        tune.type("\x1b[C");
        ASSERT_TRUE(tune.shows("52%"));
        if (signalled)
            tune.signal(SIGHUP);
        tune.hang_up();
        expect_undone(tune.process());
    }
}

TEST_F(UnconfirmedTuning, IsUndoneWhenTheScreenCannotBeWritten)
{
    OnTerminal tune(daemon, "tune", R"(>"$2")");
    ASSERT_TRUE(tune.shows("contrast"));
    tune.hang_up();
    tune.process().write("\x1b[C");
    expect_undone(tune.process());
}

TEST(Tune, KeepsWhatAScriptsKeysChose)
{
    const Daemon daemon(panel_config("st7565r"));
    must(daemon, {"tune"}, "\x1b[C");
    EXPECT_EQ(must(daemon, {"contrast"}), "52\n");
}

TEST_F(UnconfirmedTuning, IsUndoneAfterARestart)
{
    OnTerminal tune(daemon, "tune");
    ASSERT_TRUE(tune.shows("contrast"));
    tune.type("\x1b[C");
    ASSERT_TRUE(tune.shows("52%"));
    daemon.stop();
    daemon.start();
    tune.type("\x03");
    expect_undone(tune.process());
}

TEST(Tune, ExplainsAPanelWithNothingToTune)
{
    expect_refusal(Daemon(panel_config("st7920")).ctl({"tune"}), 1, "potentiometer");
}

} // namespace
} // namespace lcdfb::test
