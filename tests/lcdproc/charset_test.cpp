#include "base/error.hpp"
#include "server/lcdd_conf.hpp"
#include "stage.hpp"

namespace lcdfb::lcdproc {
namespace {

Settings with_charset(const char* name)
{
    Settings settings = quiet_settings();
    settings.charset = name;
    return settings;
}

/// The first row after each of these texts from one client.
Lines rows_after(const char* charset, const Lines& texts)
{
    Stage stage(with_charset(charset));
    Actor client(stage, "hello\nscreen_add s\nwidget_add s w string");
    Lines rows;
    for (const std::string& text : texts) {
        client.run("widget_set s w 1 1 {" + text + "}");
        rows.push_back(stage.tick().front());
    }
    return rows;
}

TEST(ClientCharset, IsAnyThatIconvHas)
{
    EXPECT_THAT(rows_after("koi8-r", {"\xed\xc9\xd2"}), ElementsAre("Мир"));
    EXPECT_THAT(rows_after("CP1250", {"\xa3\xf3\x64\x9f \x81!"}), ElementsAre("Łódź \ufffd!"));
    // The second byte of the first letter is a backslash in ASCII, and of the second a brace.
    EXPECT_THAT(rows_after("SHIFT_JIS", {"\x83\x5c\x83\x7d\\}"}), ElementsAre("ソマ}"));
    // This one holds a letter back, in case a point follows.
    EXPECT_THAT(rows_after("CP1255", {"\xe0\xff\xe1"}), ElementsAre("א\ufffdב"));

    for (const char* name : {"", "koi9", "UTF-16", "IBM037"})
        EXPECT_THROW(Translator{name}, Error) << name;
}

TEST(ClientCharset, GivesWayToUtf8ButNotToWhatIsThatByChance)
{
    EXPECT_THAT(rows_after("CP1251", {"21°C", "да", "Привет", "č"}),
                ElementsAre("21°C", "да", "Привет", "č"));
    EXPECT_THAT(rows_after("CP1251", {"\xc5\xb8", "\xe4\xe0", "\xc2\xb3"}),
                ElementsAre("Её", "да", "Ві"));
}

TEST(ClientCharset, HoldsForMenusAndForReplies)
{
    Stage stage(with_charset("CP1251"));
    Actor client(stage, "hello\nclient_set name Demo");
    const std::string id(30, '\xe6');
    client.run("menu_add_item {} " + id +
               " alpha {\xc8\xec\xff} -value {\xe0} -allowed_extra {\xe0\xe1}\nmenu_goto " + id);
    EXPECT_THAT(stage.press({"Up"}),
                testing::IsSupersetOf({testing::HasSubstr("Имя"), testing::HasSubstr("б")}));
    stage.press({"Enter", "Enter"});
    EXPECT_THAT(client.heard(), testing::Contains("menuevent update " + id + " \xe1"));

    EXPECT_THAT(Actor(stage).say("Привет"), ElementsAre("huh? Invalid command \"Привет\""));
    EXPECT_THAT(client.say("\xe4\xe0"), ElementsAre("huh? Invalid command \"\xe4\xe0\""));
}

TEST(ClientCharset, ComesFromTheCharMapOfADriverInUse)
{
    const auto read = [](const std::string& server, const std::optional<std::string>& flag = {}) {
        return read_lcdd_conf(
                   "[HD44780]\ncharmap = hd44780_koi8_r\n[imon]\nCharMap=\"hd44780_8859_5\"\n"
                   "[plain]\nCharMap=hd44780_default\n[server]\nHello=\xc4\xc1\n" +
                       server,
                   "f", flag)
            .settings;
    };
    EXPECT_EQ(read("Driver=lirc\nDriver=hd44780").charset, "KOI8-R");
    EXPECT_EQ(read("Driver=imon").charset, "ISO-8859-5");
    EXPECT_EQ(read("Driver=plain").charset, std::nullopt);
    EXPECT_EQ(read("Driver=imon", "CP1251").charset, "CP1251");
    EXPECT_THAT(read("Driver=hd44780").hello, ElementsAre("да"));
    EXPECT_THAT(parse_lcdd_conf("[hd44780]\nCharMap=cp866", "f").warnings,
                ElementsAre(testing::AllOf(StartsWith("f:2: "), testing::HasSubstr("--charset"))));
}

} // namespace
} // namespace lcdfb::lcdproc
