// The features of docs/simulator.md.

#include "rig.hpp"

#include "base/poll.hpp"
#include "client/client.hpp"

#include <fmt/core.h>

#include <csignal>
#include <filesystem>

namespace lcdfb::test {
namespace {

using namespace std::chrono_literals;
using testing::Each;
using testing::HasSubstr;

proxy::Status status_of(const Daemon& daemon)
{
    return proxy::Client(daemon.runtime_dir()).find_panel(std::nullopt).status();
}

/// Shows noise on a 128x64 panel, and returns the path of a file with that picture.
std::string show_noise(const Daemon& daemon, unsigned seed)
{
    std::string path = daemon.folder().write(fmt::format("{}.pgm", seed),
                                             to_pgm(noise_on_levels(128, 64, 2, seed)));
    must(daemon, {"show", path});
    return path;
}

Outcome compare_once(const Daemon& daemon, const std::string& path, std::string_view input = {})
{
    return daemon.ctl({"screenshot", "--expect", path, "--timeout", "0"}, input);
}

pixel::Image look(const Daemon& daemon)
{
    return parse_pgms(must(daemon, {"screenshot", "--look", "--format", "pgm", "-"})).at(0);
}

TEST(SimulatorPage, ItsScriptPassesOnItsConfiguration)
{
    const std::string page = slurp(LCDFB_SOURCE_DIR "/docs/simulator.md");
    const auto block = [&](const std::string& fence) {
        const std::size_t begin = page.find(fence) + fence.size();
        return page.substr(begin, page.find("```", begin) - begin);
    };
    const TempDir project;
    project.write("lcdfb.toml", block("```toml\n"));
    const Outcome outcome = run({"env", "--chdir", project.path(),
                                 fmt::format("PATH={}:/usr/bin:/bin", program_folder()), "sh",
                                 project.write("test.sh", block("```sh\n"))});
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    EXPECT_THAT(outcome.err, HasSubstr("no answer at address 0x27"));
    EXPECT_TRUE(std::filesystem::exists(project / "last.png"));
}

TEST(RealTime, NeedsASimulatedBus)
{
    expect_refusal(run({program("lcdfbd"), "--real-time", "--check"}), 2, "give --simulate");
}

TEST(RealTime, PanelsOnOneBusTakeAtLeastTheTimeOfAllTheirBytes)
{
    const auto oled = [](int address) {
        return fmt::format("[panel.p{0}]\nmodule = 'ssd1306'\ninterface = 'i2c'\n"
                           "device = '/dev/i2c-1'\naddress = {0}\nspeed_hz = 25000\n",
                           address);
    };
    const Deadline start = SteadyClock::now();
    const Daemon daemon(oled(0x3c) + oled(0x3d), {"--simulate", "--real-time"});
    proxy::Client client(daemon.runtime_dir());
    std::int64_t bytes = 0;
    for (proxy::Panel* panel : client.panels({})) {
        ASSERT_TRUE(eventually([&] { return panel->status().state == "running"; }));
        bytes += static_cast<std::int64_t>(panel->stats().wire_bytes);
    }
    ASSERT_GT(bytes, 2 * 1024);
    EXPECT_GE(SteadyClock::now() - start, bytes * 9 * 40us);
}

TEST(RealTime, AVerySlowPanelHoldsUpNoScreenshotReloadOrStop)
{
    // Its start takes longer than eventually() waits.
    const std::string slow = panel_config("st7528") + "timing = 100\nspeed_hz = 10000\n";
    Daemon daemon(slow, {"--simulate", "--real-time", "--verbose"});
    const auto has_begun = [&] {
        return eventually([&] { return daemon.process().err().find("resetting") != slow.npos; });
    };
    ASSERT_TRUE(has_begun());
    EXPECT_THAT(daemon.glass("st7528").pixels, Each(pixel::white));
    EXPECT_EQ(status_of(daemon).state, "starting");
    daemon.send_reload(panel_config("st7528"));
    EXPECT_TRUE(eventually([&] { return status_of(daemon).state == "running"; }));
    daemon.stop();

    daemon.folder().write("lcdfb.toml", slow);
    daemon.start();
    ASSERT_TRUE(has_begun());
    daemon.process().signal(SIGTERM);
    ASSERT_TRUE(eventually([&] { return !daemon.process().running(); }));
    EXPECT_EQ(daemon.process().wait().status, 0);
}

TEST(Fault, AnUnpluggedI2cPanelFailsUntilItIsPluggedIn)
{
    const std::string configuration = panel_config("ssd1306") + "repair = 0\n";
    Daemon daemon(configuration);
    const std::string picture = show_noise(daemon, 1);
    must(daemon, {"fault", "plug"});
    EXPECT_EQ(compare_once(daemon, picture).status, 0) << "it was plugged in already";

    must(daemon, {"fault", "unplug"});
    EXPECT_THAT(daemon.glass("ssd1306").pixels, Each(pixel::black));
    EXPECT_EQ(status_of(daemon).state, "running") << "nothing has been sent yet";
    expect_refusal(daemon.ctl({"contrast", "10"}), 1, "no answer");
    expect_refusal(daemon.ctl({"reinit"}), 1, "no answer");
    daemon.send_reload(configuration + "max_fps = 30\n");
    ASSERT_TRUE(
        eventually([&] { return daemon.process().err().find("reloaded") != picture.npos; }));
    expect_refusal(daemon.ctl({"reinit"}), 1, "no answer");
    EXPECT_EQ(status_of(daemon).state, "failed");

    must(daemon, {"fault", "plug"});
    must(daemon, {"screenshot", "--expect", picture, "--timeout", "60"});
}

TEST(Fault, AnUnpluggedSpiPanelIsBlankAndNobodyNotices)
{
    const Daemon daemon(panel_config("st7565r") + "repair = 0\n");
    show_noise(daemon, 1);
    must(daemon, {"fault", "unplug"});
    const std::string picture = show_noise(daemon, 2);
    must(daemon, {"reinit"});
    EXPECT_THAT(daemon.glass("st7565r").pixels, Each(pixel::white));
    must(daemon, {"fault", "plug"});
    EXPECT_THAT(daemon.glass("st7565r").pixels, Each(pixel::white));
    EXPECT_EQ(status_of(daemon).error, std::nullopt);
    must(daemon, {"reinit"});
    EXPECT_EQ(compare_once(daemon, picture).status, 0);
}

TEST(Fault, ABrownOutIsSilentAndLastsUntilAReinit)
{
    const Daemon daemon(panel_config("ks0073") + "repair = 0\n");
    must(daemon, {"text", "Ready"});
    must(daemon, {"fault", "brown-out"});
    EXPECT_EQ(rows_in_brief(daemon), "");
    EXPECT_EQ(status_of(daemon).error, std::nullopt);
    must(daemon, {"reinit"});
    EXPECT_EQ(rows_in_brief(daemon), "Ready");
}

TEST(Fault, IsRefusedOnARealPanel)
{
    const TempDir empty;
    const Daemon daemon(fmt::format("[panel.real]\nmodule = 'ssd1306'\ninterface = 'i2c'\n"
                                    "device = '{}'\naddress = 0x3c\n",
                                    empty / "i2c-1"),
                        {});
    expect_refusal(daemon.ctl({"fault", "unplug"}), 1, "--simulate");
}

TEST(Expect, WaitsForARepairThatTheDaemonDoesNotAnnounce)
{
    const Daemon daemon(panel_config("st7565r") + "repair = 1\n");
    const std::string picture = show_noise(daemon, 1);
    must(daemon, {"fault", "brown-out"});
    must(daemon, {"screenshot", "--expect", picture, "--timeout", "60"});
    EXPECT_EQ(to_pgm(daemon.glass("st7565r")), slurp(picture));
}

TEST(Expect, SaysHowAPictureDiffersAndSavesTheGlass)
{
    const Daemon daemon(panel_config("st7565r"));
    const TempDir& folder = daemon.folder();
    must(daemon, {"clear"});
    must(daemon, {"screenshot", folder / "blank.png"});
    EXPECT_EQ(compare_once(daemon, folder / "blank.png").status, 0);
    EXPECT_EQ(compare_once(daemon, "-", "P4 128 64\n" + std::string(1024, '\0')).status, 0);

    pixel::Image other(128, 64);
    other.at(7, 3) = 254;
    other.at(2, 9) = pixel::black;
    const std::string path = folder.write("other.pgm", to_pgm(other));
    expect_refusal(
        daemon.ctl({"screenshot", "--expect", path, "--timeout", "0.05", folder / "last.png"}), 1,
        "in 2 of 8192 pixels; the first, at 7,3, has gray 255 on the glass and 254 in the file");
    EXPECT_EQ(slurp(folder / "last.png"), slurp(folder / "blank.png"));

    expect_refusal(daemon.ctl({"screenshot", "--expect", path, folder / "./other.pgm"}), 2,
                   "would overwrite");
    expect_refusal(compare_once(daemon, "-", to_pgm(pixel::Image(64, 128))), 1,
                   "is 128x64, and the file is 64x128; a screenshot is not turned back");
    expect_refusal(compare_once(daemon, "-", to_pgm(pixel::Image(9, 9))), 1, "is 9x9; check that");
    expect_refusal(compare_once(daemon, "-", "\n"), 1, "no rows of text");
    expect_refusal(compare_once(daemon, "-", std::string(9, '\0')), 1, "neither a picture nor");
    expect_refusal(compare_once(daemon, "-",
                                "P7\nWIDTH 1\nHEIGHT 1\nDEPTH 2\nMAXVAL 255\n"
                                "TUPLTYPE GRAYSCALE_ALPHA\nENDHDR\n\xff\x80"),
                   1, "transparent");
}

TEST(Expect, ComparesTextWhateverAnEditorDidToItsEnds)
{
    const Daemon daemon(panel_config("ks0073"));
    must(daemon, {"text", "P1 ready\n\n é"});
    const auto compare = [&](std::string_view text) {
        return compare_once(daemon, daemon.folder().write("rows.txt", text));
    };
    EXPECT_EQ(compare(rows_shown(daemon)).status, 0);
    EXPECT_EQ(compare("\xef\xbb\xbfP1 ready\r\n\r\n é").status, 0);
    expect_refusal(compare("P1 ready\n\né\n"), 1, "line 3 is ' é' on the glass, and 'é' in");
    expect_refusal(compare("P1 ready\n"), 1, "line 3");
    expect_refusal(compare("P1 ready\n\n é\n\nmore\n"), 1, "has 4 rows, and the file has 5");
    expect_refusal(compare(""), 1, "or give one empty line");
    expect_refusal(compare_once(daemon, daemon.folder().write("empty.png", "")), 1,
                   "is empty; check what was to write it\n");
    expect_refusal(daemon.ctl({"screenshot", "--look", "--expect", "-"}, "a\n"), 2, "is text");
}

TEST(Expect, TakesAnyTextThatTheTextCommandHasDrawn)
{
    using namespace std::string_view_literals;
    const Daemon daemon(panel_config("ks0073"));
    for (const std::string_view text : {"Привет\n"sv, "\nCafe\u0301 21\u2103\n"sv, "P5 ready"sv,
                                        "Gr\xfc\xdf\x65\ta\n"sv, "\xff\xfeH\0\xe9\0\n\0"sv}) {
        EXPECT_EQ(compare_once(daemon, "-", text).status, 1) << text;
        must(daemon, {"text"}, text);
        EXPECT_EQ(compare_once(daemon, "-", text).err, "");
        EXPECT_EQ(compare_once(daemon, "-", rows_shown(daemon)).err, "");
    }
    expect_refusal(compare_once(daemon, "-", "He"), 1, "'Hé' on the glass, and 'He'");
}

TEST(Expect, WaitsForADaemonThatStartsLateOrRestarts)
{
    Daemon daemon(panel_config("ks0073"));
    const std::string wanted = daemon.folder().write("wanted.txt", "Back\n");
    daemon.stop();
    expect_refusal(compare_once(daemon, wanted), 1, "systemctl start lcdfbd");

    Process waiting({program("lcdfbctl"), "screenshot", "--expect", wanted, "--timeout", "300"},
                    daemon.environment());
    daemon.start();
    must(daemon, {"text", "Going"});
    daemon.stop();
    daemon.start();
    EXPECT_TRUE(waiting.running()) << waiting.err();
    must(daemon, {"text", "Back"});
    EXPECT_EQ(waiting.wait().status, 0);
}

TEST(Look, IsAtItsBestAtTheModulesDefaultContrast)
{
    const Daemon common("[panel.p]\nmodule = 'st7565-128x64'\ninterface = 'spi4'\n"
                        "device = '/dev/spidev0.0'\npins = { dc = 24 }\n");
    const Daemon other(panel_config("st7565r"));
    must(common, {"pattern"});
    must(other, {"pattern"});
    ASSERT_NE(must(common, {"contrast"}), must(other, {"contrast"}));
    EXPECT_EQ(difference(look(common), look(other)), "");
}

TEST(Look, FollowsTheContrastBacklightAndPowerOfAnLcd)
{
    const Daemon daemon(panel_config("st7565r"));
    pixel::Image dots(128, 64);
    dots.at(0, 0) = pixel::black;
    must(daemon, {"show", "--fit", "none", "-"}, to_pgm(dots));
    const auto ink = [](const pixel::Image& picture) { return picture.at(10, 10); };
    const auto gap = [](const pixel::Image& picture) { return picture.at(14, 10); };
    const auto paper = [](const pixel::Image& picture) { return picture.at(15, 10); };

    const pixel::Image usual = look(daemon);
    EXPECT_LT(ink(usual) + 150, paper(usual));
    EXPECT_LT(paper(usual), gap(usual));
    const Arguments compare{"screenshot", "--look", "--expect", "-", "--timeout", "0"};
    must(daemon, compare, to_pgm(usual));

    must(daemon, {"contrast", "0"});
    EXPECT_GT(ink(look(daemon)), ink(usual) + 100);
    EXPECT_EQ(daemon.ctl(compare, to_pgm(usual)).status, 1);
    must(daemon, {"contrast", "100"});
    EXPECT_LT(paper(look(daemon)), paper(usual) - 100);
    must(daemon, {"backlight", "off"});
    EXPECT_LT(gap(look(daemon)), gap(usual) - 100);
    must(daemon, {"power", "off"});
    const pixel::Image off = look(daemon);
    EXPECT_THAT(off.pixels, Each(gap(off)));
}

TEST(Look, TakesTheContrastOfAnOledForItsBrightness)
{
    const Daemon daemon(panel_config("ssd1306"));
    show_noise(daemon, 1);
    must(daemon, {"contrast", "100"});
    EXPECT_THAT(look(daemon).pixels, Each(testing::AnyOf(pixel::black, pixel::white)));
    must(daemon, {"contrast", "0"});
    EXPECT_THAT(std::ranges::max(look(daemon).pixels),
                testing::AllOf(testing::Gt(0), testing::Lt(128)));
}

TEST(Look, SetsCellsOneDotApartAndLightsThoseOfAnOled)
{
    const Daemon daemon("[panel.oled]\nmodule = 'ws0010-16x2'\ninterface = 'pcf8574'\n"
                        "device = '/dev/i2c-1'\naddress = 0x27\n");
    must(daemon, {"text", "██"});
    const pixel::Image picture = look(daemon);
    std::string row;
    for (int x = 8; x < 72; ++x)
        row += picture.at(x, 10) == pixel::white ? '#' : '.';
    EXPECT_EQ(row, "..####.####.####.####.####......####.####.####.####.####........");
}

} // namespace
} // namespace lcdfb::test
