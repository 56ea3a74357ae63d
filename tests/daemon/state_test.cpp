#include "base/file.hpp"
#include "client.hpp"

#include <gmock/gmock.h>
#include <sys/inotify.h>

#include <csignal>

namespace lcdfb::test {
namespace {

using testing::HasSubstr;

class SavedSettings : public testing::Test {
protected:
    void restart()
    {
        EXPECT_EQ(daemon.stop().status, 0);
        daemon.start();
    }

    void restart_with(const std::string& state)
    {
        daemon.stop();
        daemon.folder().write("state/state.jsonl", state);
        daemon.start();
    }

    void restart_configured(const std::string& configuration)
    {
        daemon.folder().write("lcdfb.toml", configuration);
        restart();
    }

    void set(const Json& controls) { Client(daemon).call("SetControls", {{"controls", controls}}); }
    Json control(const char* name) { return Client(daemon).controls()[name]; }

    std::string sample_with(const std::string& from, const std::string& to) const
    {
        return std::string(sample).replace(sample.find(from), from.size(), to);
    }

    Daemon daemon{quiet_config()};
    const std::string path = daemon.state_dir() + "/state.jsonl";
    /// As version 1.0 wrote it. Every later version has to load it, so it never changes.
    const std::string sample = slurp(LCDFB_SOURCE_DIR "/tests/daemon/state-v1.jsonl");
};

TEST_F(SavedSettings, TheFirstVersionLoads)
{
    restart_with(sample);
    EXPECT_EQ(Client(daemon).controls(), Json::parse(R"({"contrast": 72, "backlight": 35,
        "regulator_ratio": 3, "bias": 7, "power": true, "invert": false})"));
}

TEST_F(SavedSettings, ARampTakesFewWritesAndSurvivesAStopStraightAfter)
{
    restart_with(sample);
    const UniqueFd inotify(::inotify_init1(IN_NONBLOCK));
    ASSERT_GE(::inotify_add_watch(inotify.get(), daemon.state_dir().c_str(), IN_MOVE), 0);
    std::string ramp;
    for (int percent = 0; percent <= 90; ++percent)
        ramp +=
            raw_call("SetControls", {{"controls", {{"contrast", percent}}}}, {{"oneway", true}});
    Client client(daemon);
    client.send_raw(ramp);
    client.call("SetControls", {{"controls", {{"power", false}}}});
    restart();
    EXPECT_EQ(control("contrast"), 90);
    EXPECT_EQ(control("power"), true);

    constexpr std::size_t bytes_per_rename = 2 * (sizeof(inotify_event) + 16);
    std::array<char, 8192> events{};
    const ssize_t size = ::read(inotify.get(), events.data(), events.size());
    EXPECT_THAT(size / bytes_per_rename, testing::AllOf(testing::Ge(1), testing::Le(20)));
}

TEST_F(SavedSettings, AreWrittenWithoutWaitingForTheStop)
{
    set({{"contrast", 11}});
    set({{"backlight", 22}});
    ASSERT_TRUE(eventually([&] {
        return ::access(path.c_str(), F_OK) == 0 && slurp(path).find(":22") != std::string::npos;
    }));
    daemon.process().signal(SIGKILL);
    daemon.process().wait();
    daemon.folder().write("state/state.jsonl.new", R"({"version":1}\n{"conf)");
    daemon.start();
    EXPECT_EQ(control("contrast"), 11);
    set({{"contrast", 12}});
    restart();
    EXPECT_EQ(control("contrast"), 12);
    EXPECT_EQ(control("backlight"), 22);
}

TEST_F(SavedSettings, ALaterEditOfTheConfigurationWinsForGood)
{
    set({{"contrast", 80}, {"backlight", 10}});
    restart_configured(quiet_config() + "contrast = 30\n");
    EXPECT_EQ(control("contrast"), 30);
    EXPECT_EQ(control("backlight"), 10);
    restart_configured(quiet_config());
    EXPECT_EQ(control("contrast"), 50);

    restart_with(sample_with("G126CLGFGLW6WTCCXAL1", "another"));
    EXPECT_EQ(control("contrast"), 50);
}

TEST_F(SavedSettings, UnsafeValuesAreIgnored)
{
    restart_with(sample_with(R"("value":7})", R"("value":5})"));
    EXPECT_EQ(control("bias"), 9);
    EXPECT_EQ(control("contrast"), 72);
    for (const char* value : {"101", "-1", "4294967346", "18446744073709551615", "\"x\"", "1.5"}) {
        restart_with(sample_with("72", value));
        EXPECT_EQ(control("contrast"), 50) << value;
        EXPECT_THAT(daemon.process().err(), HasSubstr("ignoring the saved contrast"));
    }
}

TEST_F(SavedSettings, OtherPanelsAndUnknownFieldsAreKept)
{
    const std::string absent = R"({"control":"contrast","panel":"away","value":3})";
    restart_with(sample_with(R"("value":72)", R"("note":[1],"value":72)") + absent + '\n');
    set({{"contrast", 5}});
    daemon.stop();
    EXPECT_THAT(slurp(path), HasSubstr(absent));
    EXPECT_THAT(slurp(path), HasSubstr(R"("note":[1],"panel":"st7565r","value":5})"));
}

TEST_F(SavedSettings, DamageCostsOnlyTheLinesThatItHits)
{
    std::string damaged = sample_with(R"({"version":1})", std::string(9, '\0') + "\xff{{");
    damaged.resize(damaged.size() - 3);
    restart_with(damaged);
    set({{"contrast", 5}});
    restart();
    EXPECT_EQ(control("backlight"), 35);
    EXPECT_EQ(control("bias"), 9);
    EXPECT_THAT(slurp(path), testing::StartsWith(R"({"version":1})"));
    EXPECT_EQ(slurp(path + ".damaged"), damaged);
}

TEST_F(SavedSettings, ALineThatGrowsWhenItIsWrittenBackStillLoads)
{
    std::string numbers;
    for (int count = 0; count < 400; ++count)
        numbers += "1e9,";
    restart_with(sample_with(R"("value":35)", R"("value":35,"more":[)" + numbers + "0]"));
    set({{"contrast", 5}});
    restart();
    EXPECT_EQ(control("backlight"), 35);
}

TEST_F(SavedSettings, ALineBehindAnOutdatedOneDoesNotApplyAtTheNextStart)
{
    restart_with(sample_with(R"("configured":100)", R"("configured":99)") + sample);
    EXPECT_EQ(control("backlight"), 100);
    restart();
    EXPECT_EQ(control("backlight"), 100);
}

TEST_F(SavedSettings, ANewerVersionIsLeftAlone)
{
    const std::string newer = sample_with(R"("version":1)", R"("version":2)");
    restart_with(newer);
    set({{"contrast", 5}});
    EXPECT_THAT(daemon.stop().err, HasSubstr("from a newer lcdfbd"));
    EXPECT_EQ(slurp(path), newer);
}

TEST_F(SavedSettings, AFolderThatCannotBeWrittenOnlyWarns)
{
    // Unlike a mode, a file in the folder's place stops root too.
    daemon.folder().write("state", "");
    Client client(daemon);
    client.set({{"contrast", 5}});
    client.set_background(noise(1));
    EXPECT_EQ(client.glass(), noise(1));
    const Outcome outcome = daemon.stop();
    EXPECT_EQ(outcome.status, 0);
    EXPECT_THAT(outcome.err, HasSubstr("cannot save " + path));
}

TEST_F(SavedSettings, AFailedSaveIsTriedAgainWhileRunning)
{
    const std::string obstacle = daemon.folder().write("state", "");
    set({{"contrast", 5}});
    EXPECT_EQ(Client(daemon).failure_reason("SetSplash", {{"when", "start"}}), "disk");
    ASSERT_TRUE(
        eventually([&] { return occurrences(daemon.process().err(), "keeps trying") == 2; }));
    remove_file(obstacle);
    EXPECT_TRUE(eventually([&] { return occurrences(daemon.process().err(), "up to date") == 2; }));
    EXPECT_THAT(slurp(path), HasSubstr(R"("value":5)"));
    EXPECT_THAT(slurp(daemon.state_dir() + "/st7565r.start.splash"), HasSubstr("128x64 dots"));
    EXPECT_EQ(occurrences(daemon.stop().err, "cannot save"), 2);
}

TEST_F(SavedSettings, AFailedSaveIsTriedAgainAtTheStop)
{
    const std::string obstacle = daemon.folder().write("state", "");
    set({{"contrast", 5}});
    ASSERT_TRUE(eventually([&] { return occurrences(daemon.process().err(), "cannot save") > 0; }));
    remove_file(obstacle);
    restart();
    EXPECT_EQ(control("contrast"), 5);
}

} // namespace
} // namespace lcdfb::test
