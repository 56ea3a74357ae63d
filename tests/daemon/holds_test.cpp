#include "client.hpp"

#include <gmock/gmock.h>

#include <filesystem>
#include <thread>

namespace lcdfb::test {
namespace {

using testing::HasSubstr;
using testing::StartsWith;

Json names(const std::vector<std::string>& controls)
{
    return controls;
}

class Holds : public testing::Test {
protected:
    Json held() { return client.status()["held"]; }

    Daemon daemon{quiet_config()};
    Client client{daemon};
    const pixel::Image inverted{128, 64, pixel::black};
};

TEST_F(Holds, EndWithTheConnectionAndAreNeverSaved)
{
    const Json before = client.status();
    {
        Client holder(daemon);
        holder.hold({{"contrast", 100}, {"backlight", 7}, {"invert", true}});
        EXPECT_EQ(held(), names({"contrast", "backlight", "invert"}));
        EXPECT_EQ(client.controls()["backlight"], 7);
        EXPECT_GT(client.status()["voltage"], before["voltage"]);
        EXPECT_EQ(client.glass(), inverted);
        client.set({{"power", true}});
    }
    EXPECT_TRUE(client.sees(pixel::Image(128, 64)));
    EXPECT_EQ(client.controls(), before["controls"]);
    EXPECT_EQ(held(), names({}));

    client.hold({{"contrast", 1}});
    ASSERT_EQ(daemon.stop().status, 0);
    EXPECT_FALSE(std::filesystem::exists(daemon.state_dir() + "/state.jsonl"));
}

TEST_F(Holds, TheNewestCountsForEachControl)
{
    Client other(daemon);
    const Json since = other.call("HoldControls", {{"controls", {{"contrast", 1}}}})["since"];
    client.hold({{"contrast", 2}});
    other.call("HoldControls",
               {{"controls", {{"contrast", 3}, {"backlight", 4}}}, {"since", since}});
    EXPECT_EQ(client.controls()["contrast"], 2);
    EXPECT_EQ(client.controls()["backlight"], 4);

    client.change("ReleaseControls", {{"names", names({"contrast", "backlight"})}});
    EXPECT_EQ(client.controls()["contrast"], 3);
    client.change("HoldBacklight", {{"backlight", 5}});
    EXPECT_EQ(client.controls()["backlight"], 5);
    client.change("HoldBacklight", Json::object());
    EXPECT_EQ(client.controls()["backlight"], 4);
}

TEST_F(Holds, ASetValueEndsThoseOfItsControlAndWatchersHearOfIt)
{
    client.hold({{"contrast", 1}, {"invert", true}});
    Client watcher(daemon);
    watcher.connection().send("Watch", Json::object(), true);
    EXPECT_EQ(watcher.receive_raw()["parameters"]["held"], names({"contrast", "invert"}));
    Client(daemon).set({{"invert", false}});
    EXPECT_EQ(watcher.receive_raw()["parameters"]["held"], names({"contrast"}));
    EXPECT_EQ(client.controls()["invert"], false);
    EXPECT_EQ(client.controls()["contrast"], 1);
}

TEST_F(Holds, StepsStartFromTheValueInForceAndStopAtTheEnds)
{
    const auto step = [&](Client& who, const char* method, const Json& steps) {
        return who.call(method, {{"controls", steps}, {"relative", true}})["controls"];
    };
    Client setter(daemon);
    Client holder(daemon);
    setter.set({{"contrast", 10}, {"backlight", 10}});
    EXPECT_EQ(step(holder, "HoldControls", {{"contrast", 5}})["contrast"], 15);
    EXPECT_EQ(step(holder, "HoldControls", {{"contrast", 5}})["contrast"], 20);
    EXPECT_EQ(step(setter, "SetControls", {{"backlight", -11}})["backlight"], 0);
    holder.call("ReleaseControls", {{"names", {"contrast"}}});
    EXPECT_EQ(setter.controls()["contrast"], 10);

    holder.hold({{"contrast", 98}});
    EXPECT_EQ(step(setter, "SetControls", {{"contrast", 3}})["contrast"], 100);
    EXPECT_EQ(setter.status()["held"], Json::array());
    EXPECT_THAT(setter.refusal("SetControls", {{"controls", {{"bias", 50}}}, {"relative", true}}),
                testing::StartsWith("BadValue"));
}

TEST_F(Holds, AreTakenTogetherOrNotAtAll)
{
    const auto hold = [&](const char* name, int value) {
        return client.refusal("HoldControls", {{"controls", {{"invert", true}, {name, value}}}});
    };
    EXPECT_THAT(hold("contrast", 101), HasSubstr("from 0 to 100"));
    EXPECT_THAT(hold("bias", 9), HasSubstr("bias cannot be held"));
    EXPECT_EQ(held(), names({}));

    client.hold({{"invert", true}});
    EXPECT_THAT(client.refusal("ReleaseControls", {{"names", names({"invert", "powr"})}}),
                HasSubstr("did you mean 'power'"));
    EXPECT_THAT(client.refusal("ReleaseControls", {{"names", {1}}}),
                StartsWith("InvalidParameter"));
    EXPECT_EQ(held(), names({"invert"}));
}

TEST_F(Holds, PowerLightsAPanelThatIsOff)
{
    client.set_background(noise(1));
    client.set({{"power", false}});
    client.hold({{"power", true}});
    EXPECT_EQ(client.glass(), noise(1));
    client.change("ReleaseControls", {{"names", names({"power"})}});
    EXPECT_EQ(client.glass(), pixel::Image(128, 64));
}

TEST_F(Holds, PowerKeepsIdleOffAway)
{
    reload(daemon, panel_config("ssd1306") + "repair = 0\nidle_off = 0.05");
    const auto is_idle = [&] { return client.status()["idle"] == true; };
    client.set_background(noise(1));
    ASSERT_TRUE(eventually(is_idle));
    client.hold({{"power", true}});
    std::this_thread::sleep_for(std::chrono::milliseconds(200));
    client.set_background(noise(1));
    EXPECT_FALSE(is_idle());
    EXPECT_EQ(client.glass(), noise(1));

    client.change("ReleaseControls", {{"names", names({"power"})}});
    ASSERT_TRUE(eventually(is_idle));
    // A busy machine can sleep through the time that the panel is awake.
    EXPECT_TRUE(eventually([&] {
        client.change("Wake", Json::object());
        return !is_idle();
    }));
}

TEST_F(Holds, LastOverAReloadThatLeavesTheirControl)
{
    client.hold({{"contrast", 1}, {"invert", true}});
    reload(daemon, quiet_config() + "rotate = 90");
    EXPECT_TRUE(client.sees(inverted));
    EXPECT_EQ(held(), names({"contrast", "invert"}));

    std::string without_contrast = panel_config("st7920");
    without_contrast.replace(0, without_contrast.find(']'), "[panel.st7565r");
    reload(daemon, without_contrast);
    EXPECT_EQ(held(), names({"invert"}));
    client.change("ReleaseControls", {{"names", names({"contrast", "invert"})}});
    EXPECT_EQ(client.controls()["invert"], false);
}

TEST(HoldsOfAFailedPanel, AreTakenAndWatchedThoughTheyCannotBeShown)
{
    const Daemon daemon(absent_config(), {});
    Client client(daemon);
    ASSERT_EQ(client.failure_reason("Wait", {{"frame", 1}}), "bus");
    Client watcher(daemon);
    watcher.connection().send("Watch", Json::object(), true);
    watcher.receive_raw();

    const Json frame = client.call("HoldControls", {{"controls", {{"invert", true}}}})["frame"];
    EXPECT_EQ(client.failure_reason("Wait", {{"frame", frame}}), "bus");
    EXPECT_EQ(watcher.receive_raw()["parameters"]["held"], names({"invert"}));
}

} // namespace
} // namespace lcdfb::test
