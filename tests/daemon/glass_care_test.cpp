// dark_after, dark_hours and pixel_shift.
#include "client.hpp"

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <set>

namespace lcdfb::test {
namespace {

constexpr const char* all_day = "dark_hours = '00:00-24:00'\n";

struct Oled {
    explicit Oled(const std::string& settings)
        : daemon(panel_config("ssd1306") + "repair = 0\n" + settings)
    {
    }

    Json dark() { return client.status()["dark"]; }
    bool goes_dark(const char* reason)
    {
        return eventually([&] { return dark() == reason; }) && client.sees(unlit);
    }
    void press(const char* key) { client.call("PressKey", {{"key", key}}); }

    /// `dark` straight after a call. Both are sent together, so that no timer comes between them.
    Json dark_just_after(std::string_view method, const Json& parameters = Json::object()) const
    {
        Client other(daemon);
        other.send_raw(raw_call(method, parameters) + raw_call("GetStatus"));
        other.receive_raw();
        return other.receive_raw()["parameters"]["panels"][0]["dark"];
    }

    Daemon daemon;
    Client client{daemon};
    const pixel::Image unlit{128, 64, pixel::black};
};

TEST(DarkAfter, FiresWhateverThePictureDoesAndThenNothingIsSent)
{
    Oled oled("dark_after = 0.1\npixel_shift = 0.01\n");
    unsigned seed = 0;
    ASSERT_TRUE(eventually([&] {
        oled.client.set_background(noise(++seed));
        return oled.dark() == "dark_after";
    }));
    oled.client.set_background(noise(++seed));
    EXPECT_EQ(oled.client.glass(), oled.unlit);

    const Json before = oled.client.stats();
    oled.client.set_background(noise(++seed));
    oled.client.set({{"contrast", 10}});
    EXPECT_EQ(oled.client.stats(), before);
    EXPECT_TRUE(eventually([&] { return sleeps(oled.daemon.process().pid()); }));
    EXPECT_THAT(oled.daemon.ctl({"status"}).out, testing::HasSubstr("dark because of dark_after"));
}

TEST(DarkAfter, EndsWithAKeyAWakeOrThePowerButWithNoOtherControl)
{
    Oled oled("dark_after = 0.05\n");
    for (const auto& [method, parameters] : std::vector<std::pair<std::string, Json>>{
             {"PressKey", {{"key", "up"}}},
             {"Wake", Json::object()},
             {"SetControls", {{"controls", Json::object()}}},
             {"SetControls", {{"controls", {{"power", true}}}}}}) {
        ASSERT_TRUE(oled.goes_dark("dark_after"));
        EXPECT_EQ(oled.dark_just_after(method, parameters), nullptr) << method;
    }
    ASSERT_TRUE(oled.goes_dark("dark_after"));
    for (const char* method : {"SetControls", "HoldControls"})
        EXPECT_EQ(oled.dark_just_after(method, {{"controls", {{"contrast", 9}}}}), "dark_after");
}

TEST(DarkHours, TheFirstKeyOnlyWakesThePanelWhichShowsTheNewestPicture)
{
    Oled oled(all_day);
    KeyWatcher watcher(oled.daemon);
    oled.client.set_background(noise(1));
    ASSERT_TRUE(oled.goes_dark("dark_hours"));
    oled.press("enter");
    EXPECT_TRUE(oled.client.sees(noise(1)));
    oled.press("up");
    EXPECT_EQ(watcher.next()["key"], "up");
    EXPECT_EQ(oled.client.status()["violations"], 0);
}

TEST(DarkHours, AHoldOfThePowerLightsThePanelMeanwhileAndWatchersHearOfIt)
{
    Oled oled(all_day);
    oled.client.set_background(noise(1));
    Client watcher(oled.daemon);
    watcher.connection().send("Watch", Json::object(), true);
    const auto hears = [&](const Json& dark) {
        return eventually(
            [&] { return watcher.connection().receive().parameters["dark"] == dark; });
    };
    EXPECT_TRUE(hears("dark_hours"));
    {
        Client alarm(oled.daemon);
        alarm.hold({{"power", true}});
        EXPECT_EQ(alarm.glass(), noise(1));
        EXPECT_TRUE(hears(nullptr));
    }
    EXPECT_TRUE(hears("dark_hours"));
    EXPECT_TRUE(oled.client.sees(oled.unlit));
}

TEST(DarkHours, GoByLocalTime)
{
    const long hour = std::time(nullptr) / 3600 % 24;
    for (const auto& [local_hour, dark] : {std::pair(2, Json("dark_hours")), {12, Json()}}) {
        // POSIX counts a zone's offset westwards.
        ASSERT_EQ(::setenv("TZ", fmt::format("ABC{}", hour - local_hour).c_str(), 1), 0);
        EXPECT_EQ(Oled("dark_hours = '23:00-07:00'\n").dark(), dark);
    }
    ::unsetenv("TZ");
}

TEST(DarkHours, OnAnLcdOnlyTheBacklightGoesOut)
{
    const Daemon daemon(quiet_config() + all_day);
    Client client(daemon);
    client.set_background(noise(1));
    EXPECT_EQ(client.glass(), noise(1));
    EXPECT_EQ(client.status()["dark"], "dark_hours");
    EXPECT_EQ(client.controls()["backlight"], 100);
}

TEST(DarkHours, APanelWithNoLightWarnsAndLosesNoKey)
{
    Daemon daemon(panel_config("st7920") + all_day);
    KeyWatcher watcher(daemon);
    Client client(daemon);
    client.call("PressKey", {{"key", "up"}});
    EXPECT_EQ(watcher.next()["key"], "up");
    EXPECT_THAT(daemon.stop().err, testing::HasSubstr("dark_hours has no backlight to switch off"));
}

TEST(Darkness, AKeyEndsIdleOffButNotAPowerThatIsOff)
{
    Oled oled("idle_off = 0.05\n");
    KeyWatcher watcher(oled.daemon);
    ASSERT_TRUE(oled.goes_dark("idle_off"));
    oled.press("enter");
    oled.client.set({{"power", false}});
    oled.press("up");
    EXPECT_EQ(watcher.next()["key"], "up");
    EXPECT_EQ(oled.dark(), "power");
}

TEST(PixelShift, VisitsASquareAndLosesNoDotOfAPictureWithAMargin)
{
    const auto placed = [](int x, int y) {
        pixel::Image picture(128, 64, pixel::black);
        pixel::paste(picture, {1 + x, 1 + y, 126, 62}, noise(1), x, y);
        return picture;
    };
    Oled oled("pixel_shift = 0.02\n");
    oled.client.set_background(placed(0, 0));
    std::set<int> visited;
    EXPECT_TRUE(eventually([&] {
        // A screenshot may catch a frame half sent, and then matches no place.
        const pixel::Image glass = oled.client.glass();
        for (int place = 0; place < 9; ++place) {
            if (glass == placed(place % 3 - 1, place / 3 - 1))
                visited.insert(place);
        }
        return visited.size() == 9;
    }));
    EXPECT_EQ(oled.client.status()["violations"], 0);
}

TEST(PixelShift, DoesNotKeepAStillPictureFromGoingIdle)
{
    Oled oled("pixel_shift = 0.01\nidle_off = 0.2\n");
    oled.client.set_background(noise(1));
    EXPECT_TRUE(oled.goes_dark("idle_off"));
    EXPECT_TRUE(eventually([&] { return sleeps(oled.daemon.process().pid()); }));
}

} // namespace
} // namespace lcdfb::test
