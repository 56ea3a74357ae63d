#include "stage.hpp"

namespace lcdfb::lcdproc {
namespace {

constexpr std::string_view named = "hello\nclient_set name Demo\n";

class MenuTest : public testing::Test {
protected:
    /// Adds an item to the client's menu, and opens it.
    void open(std::string_view item)
    {
        client.run(fmt::format("menu_add_item {{}} x {}\nmenu_goto x", item));
    }

    Stage stage;
    Actor client{stage, named};
};

TEST_F(MenuTest, OpensListsScrollsAndCloses)
{
    client.run("screen_add s\n"
               "menu_add_item {} sub menu Settings\n"
               "menu_add_item {} secret action Secret -is_hidden true\n"
               "menu_add_item {} box checkbox Box\n"
               "menu_add_item {} ring ring {A long name for a ring} -strings {slow\\tfast}\n"
               "menu_add_item {} pin alpha PIN -value 1234 -password_char *");
    stage.tick();
    EXPECT_THAT(stage.press({"Escape"}),
                ElementsAre("## LCDproc Menu ####", ">Options >", " Demo >", ""));
    EXPECT_THAT(stage.press({"Down", "Enter"}),
                ElementsAre("## Demo ############", ">Settings >", " Box              ☐",
                            " A long name f slow↓"));
    EXPECT_THAT(stage.press({"Up"}), ElementsAre(" Settings >        ↑", " Box              ☐",
                                                 " A long name f slow", ">PIN           ****"));
    EXPECT_EQ(stage.frame.next_change, std::nullopt);
    stage.press({"Escape", "Escape"});
    EXPECT_THAT(client.heard(), ElementsAre("listen s", "ignore s", "menuevent enter _client_menu_",
                                            "menuevent leave _client_menu_", "listen s"));
}

TEST_F(MenuTest, AValueShowsWholeOrWithAMark)
{
    client.run(
        "menu_add_item {} a ip Gateway -value 192.168.1.254\n"
        "menu_add_item {} b alpha Serial -maxlength 20 -value 12345678901234567\nmenu_goto {}");
    EXPECT_THAT(stage.tick(), ElementsAre("## Demo ############", ">Gate 192.168.1.254",
                                          " Serial 123456789..", ""));
}

TEST_F(MenuTest, ActionsCheckboxesAndRingsWorkInTheList)
{
    client.run("menu_add_item {} box checkbox Box -allow_gray true\n"
               "menu_add_item {} ring ring Ring -strings {a\\tb\\tc} -value 2\n"
               "menu_add_item {} stay action Stay\n"
               "menu_add_item {} go action Go -menu_result quit\nmenu_goto {}");
    stage.press({"Enter", "Enter", "Enter", "Down", "Enter", "Down", "Enter", "Down", "Enter"});
    EXPECT_THAT(client.heard(), ElementsAre("menuevent update box on", "menuevent update box gray",
                                            "menuevent update box off", "menuevent update ring 0",
                                            "menuevent select stay", "menuevent select go",
                                            "menuevent leave _client_menu_"));
    EXPECT_FALSE(stage.server.menu().is_open());
}

TEST_F(MenuTest, ASliderReportsEachStep)
{
    open("slider Volume -value 7 -maxvalue 10 -stepsize 2 -mintext low -maxtext high");
    EXPECT_THAT(
        stage.press({"Up", "Up", "Down"}),
        ElementsAre("Volume             8", "[555555555555552   ]", "low             high", ""));
    stage.server.turn(1, stage.now);
    stage.press({"Enter"});
    EXPECT_THAT(client.heard(), ElementsAre("menuevent plus x 9", "menuevent plus x 10",
                                            "menuevent minus x 8", "menuevent plus x 10",
                                            "menuevent leave x", "menuevent enter _client_menu_"));
}

TEST_F(MenuTest, ANumberIsCheckedWhenConfirmed)
{
    open("numeric Count -value 42 -minvalue -50 -maxvalue 50");
    EXPECT_THAT(stage.press({"Up", "Enter", "Up", "Enter", "Enter", "Enter"}),
                ElementsAre("Count", " -52", "Out of range", ""));
    stage.press({"Enter", "Down", "Down", "Enter"});
    EXPECT_EQ(stage.frame.picture->cursor()->at, (Point{4, 2}));
    stage.press({"Enter", "Enter"});
    EXPECT_THAT(client.heard(), ElementsAre("menuevent update x -32", "menuevent leave x",
                                            "menuevent enter _client_menu_"));
}

TEST_F(MenuTest, ANumberBeyond32BitsIsTheNearestAndHasOneReply)
{
    EXPECT_THAT(client.say("menu_add_item {} x slider Bytes -minvalue -4294967295 "
                           "-maxvalue 4294967295 -value 0xffffffff -stepsize 4294967296"),
                ElementsAre("success"));
    client.run("menu_goto x");
    stage.press({"Up", "Down", "Down", "Down"});
    EXPECT_THAT(client.heard(),
                ElementsAre("menuevent plus x 2147483647", "menuevent minus x 0",
                            "menuevent minus x -2147483647", "menuevent minus x -2147483648"));
}

TEST_F(MenuTest, TextComesBackInTheClientsEncoding)
{
    for (const std::string letter : {"\xe4", "\xc3\xa4"}) {
        open("alpha Name -value B -minlength 2 -maxlength 2 -allowed_extra " + letter);
        EXPECT_EQ(stage.press({"Enter", "Enter"})[2], "Too short");
        EXPECT_EQ(stage.press({"Down", "Enter", "Down"})[1], " Aä");
        stage.press({"Enter"});
        EXPECT_EQ(client.heard().at(0), "menuevent update x A" + letter);
        client.run("menu_del_item {} x");
    }
}

TEST_F(MenuTest, EscapeLeavesAValueAsItWas)
{
    open("numeric Count -value 5");
    EXPECT_EQ(stage.press({"Up", "Enter", "Escape"})[1], " 5");
    EXPECT_EQ(stage.press({"Up", "Escape"})[1], ">Count            5");
    EXPECT_THAT(client.heard(), ElementsAre("menuevent leave x", "menuevent enter _client_menu_"));
}

TEST(Menu, EnterChangesACheckboxBeforeItMovesOn)
{
    Settings settings = quiet_settings();
    settings.menu_keys.insert({{MenuKey::left, "Left"}, {MenuKey::right, "Right"}});
    Stage stage(settings);
    Actor client(stage,
                 std::string(named) + "menu_add_item {} c checkbox C -next _quit_\nmenu_goto {}");
    stage.press({"Enter"});
    EXPECT_THAT(client.heard(),
                ElementsAre("menuevent update c on", "menuevent leave _client_menu_"));
}

TEST(Menu, AddressesAreEditedWithSixKeys)
{
    Settings settings = quiet_settings();
    settings.menu_keys.insert({{MenuKey::left, "Left"}, {MenuKey::right, "Right"}});
    Stage stage(settings);
    Actor client(stage, std::string(named) + "menu_add_item {} six ip -v6 true -value 2001:db8::1\n"
                                             "menu_add_item {} four ip Peer -next six\n"
                                             "menu_goto four");
    EXPECT_THAT(stage.press({"Up", "Enter"}),
                ElementsAre("Peer", " 292.168.001.245", "Invalid address", ""));
    stage.press({"Down", "Down", "Right", "Right", "Right", "Right", "Left", "Down", "Enter"});
    for (int digit = 0; digit < 40; ++digit)
        stage.press({"Right"});
    EXPECT_EQ(stage.press({"Down", "Down"})[1], ":0000:0000:0000:000f");
    stage.press({"Enter"});
    EXPECT_THAT(client.heard(),
                ElementsAre("menuevent update four 92.68.1.245", "menuevent leave four",
                            "menuevent enter six", "menuevent update six 2001:db8::f",
                            "menuevent leave six", "menuevent enter _client_menu_"));
}

TEST_F(MenuTest, PredecessorsSuccessorsAndTheMainMenuAreFollowed)
{
    client.run("menu_add_item {} a menu A\nmenu_add_item {} b menu B -prev a\n"
               "menu_add_item a to_b action -next b\nmenu_set_main a");
    EXPECT_EQ(stage.press({"Escape", "Enter"})[0], "## B ###############");
    EXPECT_EQ(stage.press({"Escape"})[0], "## A ###############");
    stage.press({"Escape"});
    EXPECT_FALSE(stage.server.menu().is_open());

    client.run("menu_del_item {} a");
    EXPECT_EQ(stage.press({"Escape"})[0], "## LCDproc Menu ####");
}

TEST_F(MenuTest, TheSelectionStaysOnItsItemAsOthersGo)
{
    client.run("menu_add_item {} a action\nmenu_add_item {} b action\nmenu_add_item {} c action\n"
               "menu_add_item {} d action\nmenu_add_item {} e menu\nmenu_goto {}");
    stage.press({"Down", "Down"});
    client.run("menu_del_item {} a\nmenu_set_item {} b -is_hidden true");
    stage.press({"Enter"});
    EXPECT_THAT(client.heard(), ElementsAre("menuevent select c"));

    client.run("menu_goto e\nmenu_goto {}");
    stage.press({"Enter"});
    EXPECT_THAT(client.heard(), ElementsAre("menuevent select c"));
}

TEST_F(MenuTest, DeletingWhatIsOpenLeadsUp)
{
    client.run("menu_add_item {} a menu A\nmenu_add_item a n numeric\nmenu_goto n");
    EXPECT_THAT(client.say("menu_del_item {} a"),
                ElementsAre("menuevent leave n", "menuevent enter _client_menu_",
                            "menuevent leave _client_menu_", "success"));
    EXPECT_THAT(stage.tick(), ElementsAre("## LCDproc Menu ####", ">Options >", "", ""));
}

TEST_F(MenuTest, TheMenuOfAClientThatHasLeftClosesInTheEnd)
{
    client.run("screen_add s");
    Actor(stage, std::string(named) + "menu_add_item {} a action\nmenu_goto {}").heard();
    EXPECT_EQ(stage.tick()[0], "## LCDproc Menu ####");
    stage.tick(stage.frame.next_change.value() - stage.now);
    EXPECT_THAT(client.heard(), ElementsAre("listen s"));
}

TEST(Menu, OnlyPermissiveGotoReachesOtherClients)
{
    for (const bool permissive : {false, true}) {
        Stage stage({.permissive_goto = permissive});
        Actor one(stage, std::string(named) + "menu_add_item {} a menu A");
        Actor two(stage);
        EXPECT_EQ(two.say("menu_goto a") == Lines{"success"}, permissive);
        EXPECT_EQ(one.heard() == Lines{"menuevent enter a"}, permissive);
    }
}

TEST_F(MenuTest, OptionsChangeTheServerAndThePanel)
{
    stage.controls = {{"contrast", 40}};
    EXPECT_THAT(stage.press({"Escape", "Enter", "Up"}),
                ElementsAre(" Heartbeat        ☐↑", " Backlight        ▣", " Title speed     10",
                            ">Contrast        40"));
    stage.press({"Enter", "Up", "Up", "Enter"});
    EXPECT_EQ(stage.controls.at("contrast"), 42);
    stage.press({"Up", "Up", "Enter"});
    EXPECT_FALSE(stage.frame.lit);
}

TEST_F(MenuTest, ASliderStepsFromWhatSomebodyElseHasJustSet)
{
    stage.controls = {{"contrast", 40}};
    stage.press({"Escape", "Enter", "Up", "Enter"});
    stage.controls.at("contrast") = 70;
    stage.press({"Up"});
    EXPECT_EQ(stage.controls.at("contrast"), 71);
}

} // namespace
} // namespace lcdfb::lcdproc
