#include "rig.hpp"

#include "../draw/font_files.hpp"
#include "base/file.hpp"

#include <fmt/core.h>

#include <csignal>

namespace lcdfb::test {
namespace {

using testing::HasSubstr;

bool comes_to_show(const Daemon& daemon, std::string_view rows)
{
    return eventually([&] { return rows_in_brief(daemon) == rows; });
}

std::string hd44780_config(std::string_view charset)
{
    return fmt::format("[panel.lcd]\nmodule = 'hd44780-20x4'\ninterface = 'pcf8574'\n"
                       "device = '/dev/i2c-1'\naddress = 0x27\ncharset = '{}'\n",
                       charset);
}

TEST(TextInput, IsReadAlikeByTheCommandAndTheFramebufferFile)
{
    const Daemon daemon(hd44780_config("hd44780_a00"));
    for (const auto& [bytes, rows] :
         {std::pair<std::string, std::string>{"Cafe\u0301 21℃\nサクラ ＦＭ", "Café 21°C|ｻｸﾗ FM"},
          {"Gr\xfc\xdf \x80\x35", "Grüß €5"},
          {"old\n\x1b[H\x1b[2J\x1b[1mLoading\x1b(B\rDone\n", "Done"}}) {
        must(daemon, {"text"}, bytes);
        EXPECT_EQ(rows_in_brief(daemon), rows);
        must(daemon, {"clear"});
        write_file(daemon.runtime_dir() + "/lcd.fb", bytes);
        EXPECT_TRUE(comes_to_show(daemon, rows));
    }
}

TEST(TextInput, ShowsAtOnceAndReplacesAPageOnlyWithTheNext)
{
    const Daemon daemon(panel_config("ks0073"));
    Process stream({program("lcdfbctl"), "text"}, daemon.environment());
    stream.write("one\n\r10%");
    EXPECT_TRUE(comes_to_show(daemon, "one|10%"));
    stream.write("\r99%\n\f");
    EXPECT_TRUE(comes_to_show(daemon, "one|99%"));
    stream.write("shorter\n");
    EXPECT_TRUE(comes_to_show(daemon, "shorter"));
}

TEST(TextRoms, ShowLettersBarsAndTheTestCard)
{
    for (const auto& [charset, sign] : {std::pair{"hd44780_a00", "π"},
                                        {"hd44780_a02", "÷"},
                                        {"st7066_0b", "◀"},
                                        {"ascii", "π"}}) {
        const Daemon daemon(hd44780_config(charset));
        must(daemon, {"text", "ÿ é \\~ 21°C ██▌"});
        EXPECT_EQ(rows_in_brief(daemon), "ÿ é \\~ 21°C ██▌") << charset;
        EXPECT_THAT(must(daemon, {"pattern"}), HasSubstr("hd44780_a02  ÷"));
        EXPECT_THAT(rows_in_brief(daemon), testing::EndsWith(fmt::format(" ROM {}█4", sign)));
    }
}

TEST(TextRow, TakesARowForEachLineAndLeavesTheOthers)
{
    const Daemon daemon(panel_config("ks0073"));
    must(daemon, {"text", "one", "two", "three", "four"});
    must(daemon, {"text", "--row", "2", "a line that is far too long"});
    EXPECT_EQ(rows_in_brief(daemon), "one|a line that is far t|three|four");
    must(daemon, {"text", "--row", "3", "c", "d", "beyond"});
    must(daemon, {"text", "--row", "2"}, "");
    must(daemon, {"text", "--row", "1", "--area", "2,2,4x2"}, "x\n");
    EXPECT_EQ(rows_in_brief(daemon), "one||c x|d");

    expect_refusal(daemon.ctl({"text", "--row", "5", "a"}), 2, "rows 1 to 4");
    expect_refusal(daemon.ctl({"text", "--row", "0", "a"}), 2, "from 1");
    expect_refusal(daemon.ctl({"text", "--row", "1.5", "a"}), 2, "whole number");
}

TEST(TextRow, BlanksWhatAShorterPageLeaves)
{
    const Daemon daemon(panel_config("ks0073"));
    must(daemon, {"text", "one", "two", "three", "four"});
    Process stream({program("lcdfbctl"), "text", "--row", "2"}, daemon.environment());
    stream.write("a\nb\n");
    EXPECT_TRUE(comes_to_show(daemon, "one|a|b|four"));
    stream.write("\fc\n");
    EXPECT_EQ(stream.wait().status, 0);
    EXPECT_EQ(rows_in_brief(daemon), "one|c||four");
}

TEST(TextRow, IsWhereThatLineWouldBeOnAGraphicPanel)
{
    for (const char* name : {"st7565r", "st7529"}) {
        const Daemon daemon(panel_config(name));
        must(daemon, {"text", "one", "two", "three"});
        const pixel::Image wanted = daemon.glass(name);
        must(daemon, {"text", "one", "gjpqy ÄÖ█", "three"});
        must(daemon, {"text", "--row", "2", "two"});
        EXPECT_EQ(difference(daemon.glass(name), wanted), "");
    }
}

TEST(TextMarquee, SlidesTheLongLineAndThenGivesThePanelBack)
{
    const Daemon daemon(panel_config("ks0073"));
    must(daemon, {"text", "below"});
    must(daemon, {"text", "--marquee", "--for", "0.05", "brief"});
    Process marquee({program("lcdfbctl"), "text", "--marquee", "--row", "2", "fits",
                     "abcdefghijklmnopqrstuvwxyz"},
                    daemon.environment());
    EXPECT_TRUE(comes_to_show(daemon, "below|fits|abcdefghijklmnopqrst"));
    EXPECT_TRUE(eventually([&] {
        const std::string rows = rows_in_brief(daemon);
        return rows.starts_with("below|fits|") && rows.find("uv") != rows.npos;
    }));
    marquee.signal(SIGINT);
    EXPECT_TRUE(comes_to_show(daemon, "below"));
}

TEST(TextNotices, TellOfASurfaceThatHidesAllOfTheText)
{
    const Daemon daemon(panel_config("ks0073"));
    Process cover({program("lcdfbctl"), "text", "--for", "600", "--row", "1", "cover"},
                  daemon.environment());
    ASSERT_TRUE(comes_to_show(daemon, "cover"));
    expect_refusal(daemon.ctl({"text", "hidden"}), 0, "hidden under another program");
    EXPECT_EQ(daemon.ctl({"text", "hidden", "seen"}).err, "");
}

TEST(TextNotices, NameOnceTheSizeOrThePackageForCharactersThatNoFontHas)
{
    const Daemon daemon(panel_config("st7565r"));
    Arguments environment = daemon.environment();
    environment.push_back(
        "FONTCONFIG_FILE=" +
        daemon.folder().write("fonts.conf",
                              fmt::format("<fontconfig><cachedir>{}</cachedir></fontconfig>",
                                          daemon.folder() / "cache")));
    // xfonts-base has Japanese and Korean, but too tall for a row.
    EXPECT_EQ(run({program("lcdfbctl"), "text"}, environment, "温度\n한국어\n").err, "");
    for (const auto& [text, size] :
         {std::pair{"温度 한국어", "18"}, {"さくら", "18"}, {"مرحبا", "15"}, {"ሰላም", "15"}}) {
        Arguments command{program("lcdfbctl"), "text", "--row", "2", text};
        expect_refusal(run(command, environment), 0, fmt::format("use --size {},", size));
        command.insert(command.end(), {"--size", size});
        EXPECT_EQ(run(command, environment).err, "");
    }
    // At size 18 there is no such row.
    expect_refusal(run({program("lcdfbctl"), "text", "--row", "4", "さ"}, environment), 0,
                   "use --size 13,");
    expect_refusal(run({program("lcdfbctl"), "text", "--row", "6", "한"}, environment), 0,
                   "install fonts-wqy-microhei");
    expect_refusal(run({program("lcdfbctl"), "text", "नमस्ते"}, environment), 0,
                   "'न' (U+0928) in a size that fits; install fonts-unifont");
}

TEST(TextNotices, NameTermOnceForMovesOfTheCursor)
{
    const Daemon daemon(panel_config("ks0073"));
    const std::string moves = "\x1b[3;2Hlow\x1b[Ahigh";
    expect_refusal(daemon.ctl({"text"}, moves), 0, "`lcdfbctl term`");
    expect_refusal(daemon.ctl({"text", moves}), 0, "`lcdfbctl term`");
    EXPECT_EQ(daemon.ctl({"text"}, "\x1b[H\x1b[2J\x1b[32mgreen\x1b[m\x1b[K").err, "");
}

TEST(TextNotices, TellOnceOfACharacterThatBecomesAQuestionMark)
{
    const Daemon daemon(hd44780_config("hd44780_a00"));
    EXPECT_EQ(daemon.ctl({"text", "⚠\ufe0f ✘ ✔ ❌ 5円 ю?"}).err, "");
    EXPECT_EQ(rows_in_brief(daemon), "⚠ ✘ ✔ ❌ 5円 ю?");

    expect_refusal(daemon.ctl({"text", "שלום", "גם"}), 0, "'ש' (U+05E9) shows as '?'");
    expect_refusal(daemon.ctl({"term"}, "שלום"), 0, "has no shape for it");
    // Another ROM has this one.
    expect_refusal(daemon.ctl({"text", "--area", "3,2,4x1"}, "a₧"), 0, "'₧' (U+20A7)");

    must(daemon, {"text", "БГДЖЗИЛЯ"});
    expect_refusal(daemon.ctl({"text", "--row", "2", "Ю"}), 0, "8 slots");
    EXPECT_EQ(rows_in_brief(daemon), "БГДЖЗИЛЯ|?");
}

TEST(TextNotices, NameTheGridOfAPixelFontAtAnotherSize)
{
    const Daemon daemon(panel_config("st7565r"));
    const std::string font = daemon.folder().write("dots.ttf", font::PixelFont{1000, 200}.file());
    EXPECT_EQ(must(daemon, {"grid", "--font", font}), "25x12\n");
    EXPECT_EQ(daemon.ctl({"text", "--font", font, "0"}).err, "");
    EXPECT_EQ(daemon.ctl({"text", "--font", font, "--size", "15", "0"}).err, "");
    expect_refusal(daemon.ctl({"text", "--font", font, "--size", "12", "0"}), 0, "use --size 10,");
}

TEST(TextOnAnOled, IsLitOnBlackAndSoIsTheTestCard)
{
    const Daemon daemon(panel_config("st7565r") + panel_config("ssd1306"));
    for (const char* panel : {"st7565r", "ssd1306"})
        must(daemon, {"-p", panel, "text", "--row", "2", "Hello"});
    pixel::Image negative = daemon.glass("st7565r");
    invert(negative, negative.bounds());
    EXPECT_EQ(difference(daemon.glass("ssd1306"), negative), "");

    must(daemon, {"-p", "ssd1306", "pattern"});
    EXPECT_EQ(daemon.glass("ssd1306").at(0, 30), pixel::white);
    EXPECT_EQ(daemon.glass("ssd1306").at(1, 30), pixel::black);
}

} // namespace
} // namespace lcdfb::test
