#include "server/lcdd_conf.hpp"
#include "stage.hpp"

namespace lcdfb::lcdproc {
namespace {

Settings with_menu_keys(std::string_view lines)
{
    Settings settings = quiet_settings();
    settings.menu_keys =
        parse_lcdd_conf(fmt::format("[menu]\nUpKey=Up\nDownKey=Down\n{}", lines), "LCDd.conf")
            .settings.menu_keys;
    return settings;
}

TEST(PanelKeys, ReachAClientInItsSpellingAndASlowPressIsNotLost)
{
    Stage stage;
    Actor client(stage, "hello\nclient_add_key -exclusively A F1 Left Long-a");
    stage.press_on_panel({"a", "long-a", "f1", "long-f1", "left", "b", "long-"});
    EXPECT_THAT(client.heard(), ElementsAre("key A", "key Long-a", "key F1", "key F1", "key Left"));
}

TEST(PanelKeys, ASlowEnterIsEnterWhereEscapeLeadsBack)
{
    Stage stage;
    EXPECT_EQ(stage.press_on_panel({"long-escape", "long-enter"})[0], "## Options #########");
}

TEST(PanelKeys, ALongPressCanBeTheMenuKey)
{
    Stage stage(with_menu_keys("MenuKey=long-enter\nEnterKey=Enter"));
    EXPECT_THAT(stage.press_on_panel({"long-enter"}),
                ElementsAre("## LCDproc Menu ####", ">Options >", "", ""));
    stage.press_on_panel({"enter", "long-enter", "long-enter"});
    EXPECT_FALSE(stage.server.menu().is_open());
}

class OneButton : public testing::Test {
protected:
    Stage stage{with_menu_keys("MenuKey=Enter\nEnterKey=Enter")};
    Actor client{stage, "hello\nclient_set name Demo"};
};

TEST_F(OneButton, EachListEndsInARowThatLeadsBack)
{
    client.run("menu_add_item {} empty menu Empty\nmenu_add_item {} a action A -prev _none_");
    EXPECT_THAT(stage.press_on_panel({"enter"}),
                ElementsAre("## LCDproc Menu ####", ">Options >", " Demo >", " Close"));
    EXPECT_THAT(stage.press_on_panel({"down", "enter", "enter", "down"}),
                ElementsAre("## Empty ###########", ">Back", "", ""));
    EXPECT_THAT(stage.press_on_panel({"enter", "down", "down"}),
                ElementsAre("## Demo ############", " Empty >", " A", ">Back"));
    client.run("menu_add_item {} b action B");
    EXPECT_THAT(stage.tick(), ElementsAre(" Empty >           ↑", " A", " B", ">Back"));
    EXPECT_EQ(stage.press_on_panel({"enter"})[2], ">Demo >");
    EXPECT_EQ(stage.press_on_panel({"up", "up"})[3], ">Close");
    stage.press_on_panel({"enter"});
    EXPECT_FALSE(stage.server.menu().is_open());
}

TEST_F(OneButton, WorksEveryKindOfItem)
{
    client.run("menu_add_item {} act action\nmenu_add_item {} box checkbox\n"
               "menu_add_item {} ring ring -strings {a\\tb}\nmenu_add_item {} level slider\n"
               "menu_add_item {} count numeric -value 5\nmenu_add_item {} name alpha\n"
               "menu_add_item {} peer ip -value 10.0.0.1\nmenu_set_main {}");
    stage.press_on_panel({"enter", "enter", "down", "enter", "down", "enter"});
    stage.press_on_panel({"down", "enter", "up", "enter"});
    stage.press_on_panel({"down", "enter", "up", "enter", "enter"});
    stage.press_on_panel({"down", "enter", "up", "enter", "enter"});
    stage.press_on_panel({"down", "enter", "up"});
    for (int digit = 0; digit < 12; ++digit)
        stage.press_on_panel({"enter"});
    EXPECT_EQ(stage.press_on_panel({"down"})[3], ">Close");
    stage.press_on_panel({"enter"});
    EXPECT_FALSE(stage.server.menu().is_open());

    Lines heard = client.heard();
    std::erase_if(heard, [](const std::string& line) {
        return line.starts_with("menuevent enter") || line.starts_with("menuevent leave");
    });
    EXPECT_THAT(heard, ElementsAre("menuevent select act", "menuevent update box on",
                                   "menuevent update ring 1", "menuevent plus level 26",
                                   "menuevent update count 6", "menuevent update name A",
                                   "menuevent update peer 110.0.0.1"));
}

TEST_F(OneButton, LeavesAPageThatOnlyEscapeWouldLeave)
{
    client.run("menu_add_item {} level slider -next _none_\nmenu_goto level");
    EXPECT_EQ(stage.press_on_panel({"enter"})[0], "## Demo ############");
}

TEST_F(OneButton, ALongPressOpensCancelsAndGoesBack)
{
    client.run("menu_add_item {} count numeric Count -value 5");
    EXPECT_EQ(stage.press_on_panel({"long-enter", "down", "enter", "enter", "up"})[1], " 6");
    EXPECT_EQ(stage.press_on_panel({"long-enter"})[1], ">Count            5");
    stage.press_on_panel({"long-enter", "long-enter"});
    EXPECT_FALSE(stage.server.menu().is_open());
}

TEST_F(OneButton, StaysTheMenusOwnWhileTheMenuIsOpen)
{
    stage.press_on_panel({"enter"});
    EXPECT_THAT(client.say("client_add_key Enter"), ElementsAre(StartsWith("huh?"), "success"));
}

} // namespace
} // namespace lcdfb::lcdproc
