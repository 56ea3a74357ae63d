#include "stage.hpp"

#include <fmt/format.h>

namespace lcdfb::lcdproc {
namespace {

/// A screen that shows its own id.
std::string screen(std::string_view id, std::string_view options = "-name x")
{
    return fmt::format("hello\nscreen_add {0}\nwidget_add {0} w string\nwidget_set {0} w 1 1 {0}\n"
                       "screen_set {0} {1}\n",
                       id, options);
}

/// '*' for each of the next 16 ticks at which the backlight is on.
std::string light_of(Stage& stage)
{
    std::string light;
    for (int ticks = 0; ticks < 16; ++ticks) {
        stage.frame = stage.server.frame(stage.now++);
        light += stage.frame.lit ? '*' : '.';
    }
    return light;
}

TEST(Screens, OfOneClassTakeTurnsWhoeverOwnsThem)
{
    Stage stage;
    Actor one(stage, screen("a", "-duration 2") + screen("low", "-priority 200"));
    Actor two(stage, screen("b", "-duration 3"));
    EXPECT_THAT(stage.film(7), ElementsAre("a", "a", "b", "b", "b", "a", "a"));
    EXPECT_THAT(one.heard(), ElementsAre("listen a", "ignore a", "listen a"));
    EXPECT_THAT(two.say("screen_del b"), ElementsAre("listen b", "ignore b", "success"));

    EXPECT_EQ(stage.tick(100)[0], "a");
    EXPECT_THAT(one.heard(), IsEmpty());
    EXPECT_EQ(stage.frame.next_change, std::nullopt);
}

TEST(Screens, AHigherClassInterruptsAndAlertsDoNotRotate)
{
    Stage stage;
    Actor client(stage, screen("a", "-duration 1") + screen("b"));
    EXPECT_THAT(stage.film(2), ElementsAre("a", "b"));
    client.run(screen("x", "-priority alert -duration 1") + screen("y", "-priority alert"));
    EXPECT_THAT(stage.film(3), ElementsAre("x", "x", "x"));
    client.run("screen_del x\nscreen_set y -priority hidden");
    EXPECT_THAT(stage.film(1), ElementsAre("b"));
}

TEST(Screens, ABackgroundScreenOnlyStays)
{
    Stage stage;
    Actor client(stage, screen("a", "-priority background"));
    stage.tick();
    EXPECT_EQ(stage.frame.picture, std::nullopt);
    client.run("screen_set a -priority info");
    stage.tick();
    client.run("screen_set a -priority background");
    EXPECT_EQ(stage.tick(100)[0], "a");
}

TEST(Screens, ATimeoutRunsOnlyWhileTheScreenShows)
{
    Stage stage;
    Actor client(stage, screen("a", "-duration 2 -timeout 3") + screen("b", "-duration 2"));
    EXPECT_THAT(stage.film(7), ElementsAre("a", "a", "b", "b", "a", "b", "b"));
    EXPECT_THAT(client.say("screen_del a"), testing::Contains("huh? Unknown screen id"));

    stage.tick(1000);
    client.run("screen_set b -timeout 5");
    EXPECT_EQ(stage.tick()[0], "b");
    EXPECT_EQ(stage.frame.next_change, stage.now + 5);
}

TEST(Screens, TheServersOwnCountsAndSleeps)
{
    Stage stage({.hello = {"Hi", " there"}});
    EXPECT_THAT(stage.tick(), ElementsAre("Hi", " there", "", ""));
    {
        Actor client(stage, screen("a", "-heartbeat off"));
        EXPECT_THAT(stage.tick(),
                    ElementsAre("## LCDproc Server ##", "Clients: 1", "Screens: 1", ""));
        EXPECT_EQ(stage.frame.next_change, 9);
        EXPECT_EQ(stage.tick(7)[0], "a");
    }
    stage.server.set_grid({16, 2, 5, 8});
    EXPECT_THAT(stage.tick(), ElementsAre("## LCDproc #####", "Cli: 0  Scr: 0"));
    EXPECT_EQ(stage.frame.next_change, std::nullopt);
}

TEST(Screens, TheServersHeartbeatWinsOverTheScreens)
{
    const auto hearts = [](Switch setting, std::string_view option) {
        Stage stage({.server_screen = ServerScreen::off, .heartbeat = setting}, {1, 1, 5, 8});
        Actor client(stage, screen("a", option));
        return fmt::format("{}", fmt::join(stage.film(8), ""));
    };
    EXPECT_EQ(hearts(Switch::open, "-heartbeat open"), "♥♡♥♥♥♥♥♡");
    EXPECT_EQ(hearts(Switch::open, "-heartbeat off"), "aaaaaaaa");
    EXPECT_EQ(hearts(Switch::on, "-heartbeat off"), "♥♡♥♥♥♥♥♡");
    EXPECT_EQ(hearts(Switch::off, "-heartbeat on"), "aaaaaaaa");
}

TEST(Screens, TheBacklightIsTheServersThenTheClientsThenTheScreens)
{
    Stage stage;
    Actor client(stage, screen("a"));
    EXPECT_EQ(light_of(stage), "****************");
    client.run("screen_set a -backlight blink");
    EXPECT_EQ(light_of(stage), "..............**");
    client.run("screen_set a -backlight off -backlight toggle -backlight flash");
    EXPECT_EQ(light_of(stage), "*******.*******.");
    client.run("backlight off");
    EXPECT_EQ(light_of(stage), "................");

    Stage always_on({.server_screen = ServerScreen::off, .backlight = Switch::on});
    Actor dark(always_on, screen("a") + "backlight off");
    EXPECT_EQ(light_of(always_on), "****************");
}

TEST(Screens, ACursorBlinksOnlyWhereThePanelHasNone)
{
    for (const bool has_cursor : {true, false}) {
        Stage stage(quiet_settings(), {20, 4, 5, 8, has_cursor});
        Actor client(stage, screen("a", "-cursor under -cursor_x 3 -cursor_y 2"));
        stage.tick();
        EXPECT_EQ(stage.frame.picture->cursor(),
                  (GridCursor{{3, 2}, GridCursor::Shape::underline}));
        stage.tick();
        EXPECT_EQ(stage.frame.picture->cursor().has_value(), has_cursor);
        EXPECT_EQ(stage.frame.next_change.has_value(), !has_cursor);
    }
}

TEST(Keys, GoToTheirHoldersBeforeTheRotation)
{
    Stage stage;
    Actor one(stage, screen("a") + "client_add_key A Right");
    Actor two(stage, screen("b") + "client_add_key A\nclient_add_key -exclusively B");
    stage.tick();
    stage.press({"A", "B", "Right", "Z"});
    EXPECT_THAT(one.heard(), ElementsAre("listen a", "key A", "key Right"));
    EXPECT_THAT(two.heard(), ElementsAre("key B"));

    EXPECT_THAT(stage.press({"Left", "A"}), ElementsAre("b", "", "", "              | Prev"));
    EXPECT_THAT(two.heard(), ElementsAre("listen b", "key A"));
    EXPECT_EQ(stage.press({"Enter"})[3], "              | Hold");
    EXPECT_THAT(stage.tick(1000), ElementsAre("b", "", "", ""));
    EXPECT_EQ(stage.frame.next_change, std::nullopt);
    stage.server.turn(1, stage.now);
    EXPECT_EQ(stage.tick()[0], "a");
}

} // namespace
} // namespace lcdfb::lcdproc
