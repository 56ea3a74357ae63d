// Keys, and the settings that spare the glass.
#include "samples.hpp"

namespace lcdfb::config {
namespace {

using namespace std::chrono_literals;
using testing::HasSubstr;

TEST(Keypad, TakesLinesUnderAnyOfTheirNames)
{
    const Keypad keypad =
        parse_one(spi_panel + "keys = { Up = 5, fan_2 = 'PIN33' }\nencoder = ['GPIO17', '27']")
            .keypad;
    EXPECT_EQ(keypad, (Keypad{{{"up", 5U}, {"fan_2", "PIN33"}}, {{17U, 27U}}}));
    EXPECT_EQ(parse_one(spi_panel + "[panel.front.keys]\nup = 5").keypad, (Keypad{{{"up", 5U}}}));
    EXPECT_TRUE(parse_one(spi_panel + "keys = {}").keypad.empty());
}

TEST(Keypad, RefusalsNameTheKeyAndTheFix)
{
    for (const auto& [line, words] : std::vector<std::pair<std::string, std::string>>{
             {"keys = [5, 6]", "panel.front.keys: each button needs a name"},
             {"keys = { 'a b' = 5 }", "cannot name a key; use up to 32"},
             {"keys = { long-enter = 5 }", "keys.long-enter: that is the name of a long press"},
             {"keys = { encoder = [5, 6] }", "on a line of its own"},
             {"keys = { up = 'PIN1' }", "keys.up: position 1 on the header is"},
             {"keys = { up = 517 }", "sysfs number"},
             {"keys = { up = 'GPIO24' }", "keys.up: line 24 is used twice, for dc and keys.up"},
             {"keys = { down = 5, up = 'PIN29' }", "used twice, for keys.down and keys.up"},
             {"encoder = 5", "write encoder = [5, 6]"},
             {"encoder = [5, 6, 13]", "push button as keys"},
             {"encoder = [5, 25]", "panel.front.encoder: line 25 is used twice"}})
        EXPECT_THAT(refusal_of(spi_panel + line),
                    testing::AllOf(testing::StartsWith("f.toml:6: "), HasSubstr(words)));
}

TEST(Keypad, TwoPanelsCannotShareALine)
{
    for (const std::string line : {"keys = { up = 5 }\n", "encoder = [5, 6]\n"})
        EXPECT_THAT(refusal_of(fmt::format("{0}{2}{1}{2}", spi_panel, i2c_panel, line)),
                    HasSubstr("of panel 'front'; choose another line"));
}

TEST(GlassCare, IsOffByDefault)
{
    const PanelConfig panel =
        parse_one(panel_text("a", "ssd1306", "i2c", "device = '/dev/i2c-1'\naddress = 0x3c"));
    EXPECT_EQ(panel.dark_after, 0s);
    EXPECT_EQ(panel.pixel_shift, 0s);
    EXPECT_EQ(panel.dark_hours, std::nullopt);
}

TEST(GlassCare, HoursMaySpanMidnight)
{
    const auto minutes_in = [](const std::string& text) {
        const Hours hours =
            parse_one(spi_panel + "dark_hours = \"" + text + '"').dark_hours.value_or(Hours{});
        std::vector<int> inside;
        for (const int minute : {0, 419, 420, 1379, 1380, 1439}) {
            if (hours.contains(std::chrono::minutes(minute)))
                inside.push_back(minute);
        }
        return inside;
    };
    for (const char* night : {"23:00-07:00", "23-7", " 23:00 - 7:00 ", "23:00\u201307:00"})
        EXPECT_EQ(minutes_in(night), (std::vector{0, 419, 1380, 1439})) << night;
    EXPECT_EQ(minutes_in("07:00-23:00"), (std::vector{420, 1379}));
    EXPECT_EQ(minutes_in("23:00-00:00"), (std::vector{1380, 1439}));
    EXPECT_EQ(minutes_in("23:00-24:00"), (std::vector{1380, 1439}));
    EXPECT_EQ(minutes_in("24:00-07:00"), (std::vector{0, 419}));
    EXPECT_EQ(minutes_in("00:00-24:00").size(), 6U);
}

TEST(GlassCare, RefusesWhatItCannotBeSureOf)
{
    for (const std::string hours :
         {"'23:00'", "'11pm-7am'", "'25:00-07:00'", "'23:60-07:00'", "'23:0-7:0'", "'24:30-7'",
          "'1 2-7'", "'1-2-3'", "23", "[23, 7]"})
        EXPECT_THAT(refusal_of(fmt::format("{}dark_hours = {}", spi_panel, hours)),
                    HasSubstr("such as \"23:00-07:00\""))
            << hours;
    for (const std::string hours : {"'7:00-07:00'", "'24-0'"})
        EXPECT_THAT(refusal_of(fmt::format("{}dark_hours = {}", spi_panel, hours)),
                    HasSubstr("ends when it begins"));
    EXPECT_THAT(refusal_of(spi_panel + "dark_after = -1"), HasSubstr("or 0 for none"));
    EXPECT_THAT(refusal_of(backpack_panel + "pixel_shift = 60"),
                HasSubstr("a character panel cannot move"));
}

} // namespace
} // namespace lcdfb::config
