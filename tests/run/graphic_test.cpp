// Programs for graphic modules under `lcdfbctl run --as`.
#include "client/pictures.hpp"
#include "run_as.hpp"

#include "rig/animations.hpp"

#include <csignal>

namespace lcdfb::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

/// Switches an SSD1306 on, the right way up.
const std::string start_oled = "put 0x3c 0 0xa1 0xc8 0x8d 0x14 0xaf\n";
/// Each line of input is then a message's bytes.
const std::string obey_input = "while read -r bytes; do put 0x3c $bytes; done";

/// The SSD1306's RAM for a picture.
std::string pages_of(const pixel::Image& picture)
{
    std::string pages(picture.pixels.size() / 8, 0);
    for (int y = 0; y < picture.height; ++y) {
        for (int x = 0; x < picture.width; ++x) {
            char& byte = pages[y / 8 * picture.width + x];
            byte = static_cast<char>(byte | (picture.at(x, y) == pixel::white ? 1 << y % 8 : 0));
        }
    }
    return pages;
}

std::uint64_t count_of(const Daemon& daemon, const char* figure)
{
    return nlohmann::json::parse(must(daemon, {"stats", "--json"})).at("panels").at(0).at(figure);
}

/// Runs luma.oled's driver `device`, and leaves the picture on the panel.
Outcome show_with_luma(const Daemon& daemon, Arguments flags, const std::string& device,
                       const pixel::Image& picture)
{
    flags.emplace_back("--keep");
    return run(run_as(flags, python_program("luma_oled.py", {device, std::to_string(picture.width),
                                                             std::to_string(picture.height)})),
               daemon.environment(), bytes_of(picture));
}

struct CStyle : testing::TestWithParam<const char*> {};

TEST_P(CStyle, LitDotsAreInkOnAnLcd)
{
    const Daemon daemon(panel_config("st7565r"));
    const pixel::Image picture = noise_on_levels(128, 64, 2, 1);
    const Outcome outcome = run(run_as({"ssd1306", "--keep"}, {OLED_PROGRAM, bus_path, GetParam()}),
                                daemon.environment(), pages_of(picture));
    EXPECT_EQ(outcome.status, 0);
    EXPECT_EQ(outcome.err, "");
    EXPECT_TRUE(shows(daemon, inverted(picture)));
}

INSTANTIATE_TEST_SUITE_P(RunAs, CStyle,
                         testing::Values("write", "rdwr", "smbus-byte", "smbus-block", "stdio",
                                         "fork", "threads"));

TEST(RunAsLuma, ShowsEachDriversPicture)
{
    const Daemon daemon(panel_config("ssd1306"));
    unsigned seed = 0;
    for (const char* chip : {"ssd1306", "ssd1309", "sh1106"}) {
        const pixel::Image picture = noise_on_levels(128, 64, 2, ++seed);
        const Outcome outcome = show_with_luma(daemon, {chip}, chip, picture);
        EXPECT_EQ(outcome.status, 0) << chip;
        EXPECT_EQ(outcome.err, "") << chip;
        EXPECT_TRUE(shows(daemon, picture, "ssd1306")) << chip;
    }
}

TEST(RunAsLuma, KeepsGraysOnAGrayLcd)
{
    const Daemon daemon(panel_config("st7528"));
    const pixel::Image picture = noise_on_levels(128, 128, 16, 1);
    // luma rounds its grays down, which these are safe from.
    pixel::Image raised = picture;
    for (std::uint8_t& gray : raised.pixels)
        gray = static_cast<std::uint8_t>((gray & 0xf0) | 8);
    EXPECT_EQ(show_with_luma(daemon, {"ssd1327"}, "ssd1327", raised).err, "");
    EXPECT_TRUE(shows(daemon, inverted(picture), "st7528"));
}

TEST(RunAsLuma, CentresASmallerModuleAndEnlargesItByAWholeNumber)
{
    const Daemon daemon(panel_config("st7529"));
    const pixel::Image picture = noise_on_levels(64, 48, 2, 1);
    show_with_luma(daemon, {"ssd1306-64x48"}, "ssd1306", picture);
    pixel::Image expected(160, 160);
    for (int y = 0; y < 96; ++y) {
        for (int x = 0; x < 128; ++x)
            expected.at(16 + x, 32 + y) = pixel::white - picture.at(x / 2, y / 2);
    }
    EXPECT_TRUE(shows(daemon, expected, "st7529"));

    show_with_luma(daemon, {"ssd1306-64x48", "--invert"}, "ssd1306", picture);
    EXPECT_TRUE(shows(daemon, inverted(expected), "st7529"));
}

TEST(RunAsLuma, ShrinksALargerModuleAndSaysSo)
{
    const Daemon daemon(panel_config("st7565r"));
    const Outcome outcome = show_with_luma(daemon, {"ssd1327"}, "ssd1327", pixel::Image(128, 128));
    EXPECT_THAT(outcome.err, HasSubstr("needs 128x128 dots, and there is room for 128x64"));
    EXPECT_TRUE(shows(daemon, dark_in({{32, 0, 64, 64}})));
}

TEST(RunAsLuma, SendsAThirdOfItsBytesOnTheDashboard)
{
    const std::optional<std::string> folder = folder_from_environment("LCDFB_SCENES");
    if (!folder)
        GTEST_SKIP() << "LCDFB_SCENES does not name a folder of scenes";
    const Animation frames = load_animation(*folder, "dashboard", 128, 64, 2).value();
    const Daemon daemon(panel_config("ssd1306") + "repair = 0\n");
    Process process(run_as({"ssd1306"}, python_program("luma_oled.py", {"ssd1306", "128", "64"})),
                    daemon.environment());

    // Each frame is awaited, since a dropped one would cost nothing.
    constexpr int counted = 20;
    std::uint64_t at_first = 0;
    for (int index = 0; index <= counted; ++index) {
        process.write(bytes_of(frames.at(index)));
        ASSERT_TRUE(eventually([&] { return daemon.glass("ssd1306") == frames[index]; })) << index;
        at_first = index == 0 ? count_of(daemon, "wire_bytes") : at_first;
    }
    constexpr int lumas_bytes = 1034;
    EXPECT_LE(count_of(daemon, "wire_bytes") - at_first, counted * lumas_bytes / 3);
}

TEST(RunAsLoop, ShowsOnlyWholeFramesThoughItNeverRests)
{
    const Daemon daemon(panel_config("st7565r") + "max_fps = 4\n");
    const std::array frames{noise_on_levels(128, 64, 2, 1), noise_on_levels(128, 64, 2, 2)};
    const std::string both =
        daemon.folder().write("frames", pages_of(frames[0]) + pages_of(frames[1]));
    Process process(
        run_as({"ssd1306"},
               shell_program(fmt::format("while cat {}; do :; done | {} {} smbus-block >/dev/null",
                                         both, OLED_PROGRAM, bus_path))),
        daemon.environment());
    std::array seen{0, 0};
    int torn = 0;
    ASSERT_TRUE(eventually([&] {
        const pixel::Image glass = inverted(daemon.glass("st7565r"));
        // A screenshot can also catch the daemon in the middle of an update, but that does not
        // last.
        if (glass != inverted(daemon.glass("st7565r")) ||
            glass != inverted(daemon.glass("st7565r")))
            return false;
        seen[0] += glass == frames[0] ? 1 : 0;
        seen[1] += glass == frames[1] ? 1 : 0;
        torn += std::ranges::count(frames, glass) == 0 && glass != pixel::Image(128, 64, 0) ? 1 : 0;
        return seen[0] >= 3 && seen[1] >= 3;
    }));
    EXPECT_EQ(torn, 0);
    process.signal(SIGTERM);
    EXPECT_EQ(process.wait().status, 128 + SIGTERM);
}

struct RunAsOled : testing::Test {
    Daemon daemon{panel_config("st7565r")};
};

TEST_F(RunAsOled, TakesAtLeastAsLongAsTheBus)
{
    // A message of 8,000 bytes is 180 ms at 400 kHz. A busy machine only makes it longer.
    const auto start = std::chrono::steady_clock::now();
    const Outcome outcome =
        run(run_as({"ssd1306"}, shell_program("for i in 1 2 3 4 5; do i2ctransfer -y " +
                                              bus_number + " w8000@0x3c 0 0xe3=; done")),
            daemon.environment());
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    EXPECT_GE(std::chrono::steady_clock::now() - start, std::chrono::milliseconds(900));
}

TEST_F(RunAsOled, IsALayerThatGoesWithTheProgram)
{
    const pixel::Image below = dark_in({{0, 0, 128, 2}});
    must(daemon, {"show", "-"}, to_pgm(below));
    Process process(run_as({"ssd1306"}, shell_program(start_oled + obey_input + "; exit 7")),
                    daemon.environment());
    process.write("0x40 0xff 0xff\n");
    EXPECT_TRUE(comes_to_show(daemon, dark_in({{0, 0, 2, 8}})));
    EXPECT_EQ(process.wait().status, 7);
    EXPECT_TRUE(comes_to_show(daemon, below));
}

TEST_F(RunAsOled, HoldsContrastAndPowerOverARestartAndUntilItEnds)
{
    must(daemon, {"contrast", "30"});
    Process process(run_as({"ssd1306"}, shell_program(start_oled + obey_input)),
                    daemon.environment());
    process.write("0x40 0xff\n");
    ASSERT_TRUE(comes_to_show(daemon, dark_in({{0, 0, 1, 8}})));
    EXPECT_THAT(status_of(daemon).at("held"), IsEmpty()) << "it has set nothing yet";

    process.write("0 0x81 0xff\n");
    EXPECT_TRUE(comes_to_have(daemon, "contrast", 100));
    process.write("0 0xae\n");
    EXPECT_TRUE(comes_to_have(daemon, "power", false));

    daemon.stop();
    process.write("0 0x81 0x33 0xaf\n0x40 0xff\n");
    daemon.start();
    EXPECT_TRUE(comes_to_have(daemon, "contrast", 20));
    EXPECT_TRUE(comes_to_show(daemon, dark_in({{0, 0, 2, 8}})));
    EXPECT_THAT(status_of(daemon).at("held"), ElementsAre("contrast"));

    EXPECT_EQ(process.wait().status, 0);
    EXPECT_TRUE(comes_to_have(daemon, "contrast", 30));
}

TEST_F(RunAsOled, LightsAPanelThatIsOffOnlyMeanwhile)
{
    must(daemon, {"power", "off"});
    Process process(run_as({"ssd1306"}, shell_program(start_oled + obey_input)),
                    daemon.environment());
    EXPECT_TRUE(comes_to_have(daemon, "power", true));
    process.wait();
    EXPECT_TRUE(comes_to_have(daemon, "power", false));
}

TEST_F(RunAsOled, LeavesTheControlsAloneInAnArea)
{
    Process process(
        run_as({"ssd1306-64x48", "--area", "64,0,64x48"}, shell_program(start_oled + obey_input)),
        daemon.environment());
    process.write("0 0x81 0xff 0xa5\n");
    ASSERT_TRUE(comes_to_show(daemon, dark_in({{64, 0, 64, 48}})));
    process.write("0 0xae\n");
    EXPECT_TRUE(comes_to_show(daemon, dark_in({})));
    EXPECT_THAT(status_of(daemon).at("held"), IsEmpty());
}

TEST_F(RunAsOled, HoldsAnLcdsContrastByItsVoltage)
{
    // The module's range is 20 to 44 with this ratio.
    Process process(
        run_as({"st7567s-128x64"}, shell_program("put 0x3f 0 0x25 0x2f 0x81 26 0xaf; cat")),
        daemon.environment());
    EXPECT_TRUE(comes_to_have(daemon, "contrast", 25));
}

TEST_F(RunAsOled, KeepsThePictureStillUnderTheChipsOwnScrollAndSaysSo)
{
    const Outcome outcome =
        run(run_as({"ssd1306", "--keep"},
                   shell_program(start_oled +
                                 "put 0x3c 0x40 0xff; put 0x3c 0 0x26 0 0 0 7 0 0xff 0x2f")),
            daemon.environment());
    EXPECT_THAT(outcome.err, HasSubstr("the picture stays still"));
    EXPECT_TRUE(shows(daemon, dark_in({{0, 0, 1, 8}})));
}

} // namespace
} // namespace lcdfb::test
