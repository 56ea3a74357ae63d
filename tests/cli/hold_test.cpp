#include "on_terminal.hpp"

#include <csignal>
#include <filesystem>
#include <list>

namespace lcdfb::test {
namespace {

class HeldBacklight : public testing::Test {
protected:
    HeldBacklight() { must(daemon, {"backlight", "10"}); }

    Process& hold(const std::string& level)
    {
        Process& holder = holders.emplace_back(
            Arguments{program("lcdfbctl"), "backlight", level, "--for", "1000"},
            daemon.environment());
        EXPECT_TRUE(comes_to(level));
        return holder;
    }
    bool comes_to(const std::string& level) const
    {
        return eventually([&] { return daemon.ctl({"backlight"}).out == level + '\n'; });
    }

    Daemon daemon{panel_config("st7565r")};
    std::list<Process> holders;
};

TEST_F(HeldBacklight, GoesBackWhenTheTimeIsUp)
{
    must(daemon, {"backlight", "on", "--for", "0.05"});
    EXPECT_EQ(must(daemon, {"backlight"}), "10\n");
    expect_refusal(daemon.ctl({"backlight", "--for", "1"}), 2, "needs a level");
}

TEST_F(HeldBacklight, NoStepIsLostWhenManyComeAtOnce)
{
    // They all wait for the daemon, and then it takes their calls in turn.
    const auto at_once = [&](const Arguments& command) {
        std::list<Process> steps;
        daemon.process().signal(SIGSTOP);
        for (int count = 0; count < 12; ++count)
            steps.emplace_back(command, daemon.environment());
        daemon.process().signal(SIGCONT);
        return steps;
    };
    for (Process& step : at_once({program("lcdfbctl"), "backlight", "+2"}))
        EXPECT_EQ(step.wait().status, 0);
    EXPECT_EQ(must(daemon, {"backlight"}), "34\n");

    holders = at_once({program("lcdfbctl"), "backlight", "-1", "--for", "1000"});
    EXPECT_TRUE(comes_to("22"));
    holders.clear();
    EXPECT_TRUE(comes_to("34"));
}

TEST_F(HeldBacklight, GoesBackAfterTheLastOfSeveralEvenIfKilled)
{
    Process& first = hold("50");
    Process& second = hold("80");
    Process& third = hold("90");
    second.signal(SIGKILL);
    third.signal(SIGKILL);
    EXPECT_TRUE(comes_to("50"));
    first.signal(SIGKILL);
    EXPECT_TRUE(comes_to("10"));
}

TEST_F(HeldBacklight, OutlastsARestartButIsNotSaved)
{
    Process& holder = hold("80");
    daemon.stop();
    daemon.start();
    EXPECT_TRUE(comes_to("80"));
    holder.signal(SIGKILL);
    EXPECT_TRUE(comes_to("10"));
}

TEST_F(HeldBacklight, GivesWayToALevelThatIsSet)
{
    hold("80");
    must(daemon, {"backlight", "10"});
    EXPECT_EQ(must(daemon, {"backlight"}), "10\n");
}

TEST_F(HeldBacklight, ThatWasEndedStaysSoAfterARestart)
{
    hold("80");
    must(daemon, {"backlight", "20"});
    Process& witness = holders.emplace_back(
        Arguments{program("lcdfbctl"), "contrast", "7", "--for", "1000"}, daemon.environment());
    for (int restarts = 0; restarts < 3; ++restarts) {
        ASSERT_TRUE(eventually([&] { return daemon.ctl({"contrast"}).out == "7\n"; }))
            << witness.err();
        EXPECT_EQ(must(daemon, {"backlight"}), "20\n");
        daemon.stop();
        daemon.start();
    }
}

struct Held : testing::Test {
    Process start(Arguments arguments) const
    {
        arguments.insert(arguments.begin(), program("lcdfbctl"));
        return Process(arguments, daemon.environment());
    }
    bool comes_to(const std::string& control, const std::string& value) const
    {
        return eventually([&] { return daemon.ctl({control}).out == value + '\n'; });
    }

    Daemon daemon{panel_config("st7565r")};
};

TEST_F(Held, ControlsEndWithTheirCommandAndAreNotSaved)
{
    for (const auto& [control, usual, held] :
         {std::tuple{"contrast", "50", "9"}, {"power", "on", "off"}, {"invert", "off", "on"}}) {
        SCOPED_TRACE(control);
        must(daemon, {control, held, "--for", "0"});
        EXPECT_EQ(must(daemon, {control}), std::string(usual) + '\n');

        const Process holder = start({control, held, "--for", "1000"});
        ASSERT_TRUE(comes_to(control, held));
        daemon.stop();
        daemon.start();
        EXPECT_TRUE(comes_to(control, held));
        holder.signal(SIGKILL);
        EXPECT_TRUE(comes_to(control, usual));
    }
    daemon.stop();
    EXPECT_FALSE(std::filesystem::exists(daemon.state_dir() + "/state.jsonl"));
}

TEST_F(Held, AnAlertOnADarkPanelWarnsOfIt)
{
    for (const char* control : {"power", "backlight"}) {
        must(daemon, {control, "off"});
        for (const Arguments& alert :
             {Arguments{"text", "--for", "0", "SMOKE"}, {"pattern", "--for", "0"}})
            expect_refusal(daemon.ctl(alert), 0, "--wake");
        must(daemon, {control, "on"});
    }
    EXPECT_EQ(daemon.ctl({"text", "--for", "0", "SMOKE"}).err, "");
}

TEST(Alert, WarnsOfPlannedDarknessOnlyOnATerminal)
{
    const Daemon daemon(panel_config("ssd1306") + "dark_hours = '00:00-24:00'\n");
    EXPECT_EQ(daemon.ctl({"text", "--for", "0", "SMOKE"}).err, "");
    OnTerminal typed(daemon, "text", R"(--for 0 SMOKE 2>"$2")");
    EXPECT_TRUE(typed.shows("dark because of dark_hours; add --wake"));
    EXPECT_EQ(typed.process().wait().status, 0);
}

TEST_F(Held, WakeShowsAnAlertOnASleepingPanel)
{
    must(daemon, {"text", "SMOKE"});
    const pixel::Image smoke = daemon.glass("st7565r");
    must(daemon, {"clear"});
    must(daemon, {"backlight", "off"});
    must(daemon, {"power", "off"});

    Process alert = start({"text", "--for", "1000", "--wake", "SMOKE"});
    EXPECT_TRUE(eventually([&] { return daemon.glass("st7565r") == smoke; }));
    EXPECT_TRUE(comes_to("backlight", "100"));
    alert.signal(SIGKILL);
    EXPECT_TRUE(comes_to("power", "off"));
    EXPECT_EQ(must(daemon, {"backlight"}), "0\n");
    EXPECT_EQ(alert.wait().err, "");

    expect_refusal(daemon.ctl({"text", "--wake", "SMOKE"}), 2, "--wake needs --for");
}

} // namespace
} // namespace lcdfb::test
