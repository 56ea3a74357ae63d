#include "rig.hpp"

namespace lcdfb::test {
namespace {

double lit_fraction(const Daemon& daemon)
{
    const pixel::Image glass = daemon.glass("ssd1306");
    return static_cast<double>(std::ranges::count(glass.pixels, pixel::white)) /
           static_cast<double>(glass.pixels.size());
}

TEST(Oled, AnIconOnATransparentGroundIsLitWhetherBlackOrWhite)
{
    const Daemon daemon(panel_config("ssd1306"));
    const std::string header = "P7\nWIDTH 2\nHEIGHT 1\nDEPTH 2\nMAXVAL 255\nENDHDR\n";
    for (const char* pixels : {"\0\xff\xff\0", "\xff\xff\0\0"}) {
        EXPECT_EQ(daemon.ctl({"show", "-"}, header + std::string(pixels, 4)).err, "");
        EXPECT_EQ(lit_fraction(daemon), 0.5);
    }
}

TEST(Oled, TextAndTheTestCardAreLitOnBlackAndClearIsDark)
{
    const Daemon daemon(panel_config("ssd1306"));
    must(daemon, {"power", "on"});
    EXPECT_EQ(lit_fraction(daemon), 0);
    for (const Arguments& command : {Arguments{"text", "Hello"}, Arguments{"pattern"}}) {
        must(daemon, command);
        EXPECT_THAT(lit_fraction(daemon), testing::AllOf(testing::Gt(0), testing::Lt(0.4)))
            << command.front();
    }
    EXPECT_EQ(daemon.glass("ssd1306").at(64, 0), pixel::white) << "the card's border";
    must(daemon, {"clear"});
    EXPECT_EQ(lit_fraction(daemon), 0);
}

TEST(Oled, APictureKeepsItsColoursAndHasBlackMargins)
{
    const Daemon daemon(panel_config("ssd1306"));
    const pixel::Image picture = noise_on_levels(64, 64, 2, 1);
    must(daemon, {"show", "-"}, to_pgm(picture));
    pixel::Image wanted(128, 64, pixel::black);
    paste(wanted, wanted.bounds(), picture, 32, 0);
    EXPECT_EQ(difference(daemon.glass("ssd1306"), wanted), "");
}

TEST(Oled, StatusSaysWhileIdleOffHoldsItDark)
{
    Daemon daemon(panel_config("ssd1306") + "idle_off = 0.05\n");
    const auto said_to_be_dark = [&] {
        return must(daemon, {"status"}).find("ssd1306: dark after idle_off") != std::string::npos;
    };
    must(daemon, {"pattern"});
    ASSERT_TRUE(eventually(said_to_be_dark));
    EXPECT_EQ(lit_fraction(daemon), 0);
    EXPECT_THAT(must(daemon, {"status", "--json"}), testing::HasSubstr(R"("idle": true)"));

    daemon.send_reload(panel_config("ssd1306") + "idle_off = 600\n");
    ASSERT_TRUE(eventually([&] { return lit_fraction(daemon) > 0; }));
    EXPECT_FALSE(said_to_be_dark());
}

} // namespace
} // namespace lcdfb::test
