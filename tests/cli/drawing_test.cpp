#include "rig.hpp"

#include "base/file.hpp"
#include "codec/encode.hpp"
#include "draw/test_card.hpp"

#include <fmt/core.h>

#include <csignal>

#include <csignal>

namespace lcdfb::test {
namespace {

using testing::ContainsRegex;
using testing::HasSubstr;
using testing::StartsWith;

struct GraphicPanel {
    const char* name;
    int width;
    int height;
    int levels;
};

class EachGraphicPanel : public testing::TestWithParam<GraphicPanel> {
protected:
    static pixel::Image noise(unsigned seed)
    {
        return noise_on_levels(GetParam().width, GetParam().height, GetParam().levels, seed);
    }
    pixel::Image glass() const { return daemon.glass(GetParam().name); }

    Daemon daemon{panel_config(GetParam().name)};
};

TEST_P(EachGraphicPanel, ShowsPlaysAndClearsExactly)
{
    must(daemon, {"show", "-"}, codec::to_png(noise(1)));
    EXPECT_EQ(difference(glass(), noise(1)), "");
    must(daemon, {"play", "-"}, to_pgm(noise(2)) + to_pgm(noise(3)));
    EXPECT_EQ(difference(glass(), noise(3)), "");

    const GraphicPanel& panel = GetParam();
    must(daemon, {"pattern"});
    EXPECT_EQ(difference(glass(), draw::test_card(panel.width, panel.height, panel.levels)), "");
    must(daemon, {"clear"});
    EXPECT_EQ(glass(), pixel::Image(panel.width, panel.height));
}

TEST_P(EachGraphicPanel, ScrollsStreamedTextInHardware)
{
    const auto line = [](int number) { return fmt::format("{0} is line {0}\n", number * 7919); };
    std::string text;
    for (int number = 0; number < 20; ++number)
        text += line(number);
    must(daemon, {"text"}, text);
    const pixel::Image before = glass();

    Process stream({program("lcdfbctl"), "text"}, daemon.environment());
    stream.write(text + line(20));
    EXPECT_TRUE(eventually([&] { return glass() != before; }));
    EXPECT_EQ(stream.wait().status, 0);
    EXPECT_THAT(must(daemon, {"stats", "--json"}), ContainsRegex(R"("scrolls": [1-9])"));
}

INSTANTIATE_TEST_SUITE_P(Drawing, EachGraphicPanel,
                         testing::Values(GraphicPanel{"st7565r", 128, 64, 2},
                                         GraphicPanel{"st7528", 128, 128, 16},
                                         GraphicPanel{"st7529", 160, 160, 32},
                                         GraphicPanel{"st7920", 128, 64, 2}),
                         [](const auto& each) { return each.param.name; });

TEST(Drawing, FailuresLeaveTheGlassAsItWas)
{
    const Daemon daemon(panel_config("st7565r"));
    must(daemon, {"pattern"});
    const pixel::Image before = daemon.glass("st7565r");
    const std::string frame = to_pgm(noise_on_levels(128, 64, 2, 1));

    expect_refusal(daemon.ctl({"show", "/nowhere.png"}), 1, "/nowhere.png");
    expect_refusal(daemon.ctl({"show", "/"}), 1, "Is a directory");
    expect_refusal(daemon.ctl({"show", "-"}, "words"), 1, "is not a PNG");
    expect_refusal(daemon.ctl({"show", "-"}, "P4 9000 9000\n"), 1, "52 megapixels");
    expect_refusal(daemon.ctl({"text", "--font", "/nowhere.ttf", "a"}), 1, "/nowhere.ttf");
    expect_refusal(daemon.ctl({"play", "-"}, ""), 1, "is empty");
    expect_refusal(daemon.ctl({"play", "-"}, "words"), 1, "raw frame of 8192");
    for (std::string video : {"RIFF....AVI ", "YUV4MPEG2 ", "G@\x11\x10"}) {
        video.resize(8192);
        expect_refusal(daemon.ctl({"play", "-"}, video), 1, "is a video");
    }
    EXPECT_EQ(daemon.glass("st7565r"), before);
    expect_refusal(daemon.ctl({"play", "-"}, frame + frame.substr(0, 99)), 1, "ends in the middle");
    EXPECT_EQ(daemon.glass("st7565r"), before);
}

TEST(Drawing, ForCoversThePanelAndThenRestoresIt)
{
    const Daemon daemon(panel_config("ks0073"));
    must(daemon, {"text", "below"});
    must(daemon, {"text", "--for", "0.05", "above"});
    EXPECT_THAT(rows_shown(daemon), StartsWith("below"));

    Process alert({program("lcdfbctl"), "text", "--for", "600", "up"}, daemon.environment());
    EXPECT_TRUE(eventually([&] { return rows_shown(daemon).starts_with("up   "); }));
    alert.signal(SIGINT);
    EXPECT_TRUE(eventually([&] { return rows_shown(daemon).starts_with("below"); }));
}

TEST(Play, TakesRawFramesAndPacesThem)
{
    const Daemon daemon(panel_config("st7565r"));
    const auto start = std::chrono::steady_clock::now();
    must(daemon, {"play", "--fps", "10", "-"}, std::string(3 * 128 * 64, '\0'));
    EXPECT_GE(std::chrono::steady_clock::now() - start, std::chrono::milliseconds(300));
    EXPECT_EQ(daemon.glass("st7565r"), pixel::Image(128, 64, pixel::black));

    must(daemon, {"play", "--format", "mono1", "--size", "2x1", "-"}, "\x80");
    const pixel::Image glass = daemon.glass("st7565r");
    EXPECT_EQ(glass.at(63, 0), pixel::white);
    EXPECT_EQ(glass.at(64, 0), pixel::black);
}

TEST(Play, LoopsAFileUntilItChanges)
{
    const Daemon daemon(panel_config("st7565r"));
    const auto comes = [&](const pixel::Image& picture) {
        return eventually([&] { return daemon.glass("st7565r") == picture; });
    };
    const pixel::Image first = noise_on_levels(128, 64, 2, 1);
    const pixel::Image second = noise_on_levels(128, 64, 2, 2);
    const std::string path = daemon.folder().write("film", to_pgm(first) + to_pgm(second));
    Process player({program("lcdfbctl"), "play", "--loop", "--fps", "5", path},
                   daemon.environment());
    EXPECT_TRUE(comes(second) && comes(first) && comes(second));

    const pixel::Image other = noise_on_levels(128, 64, 2, 3);
    replace_file(path, to_pgm(other));
    EXPECT_TRUE(comes(other));
}

TEST(Play, DithersInAFixedPatternUnlessThePanelSaysNone)
{
    const pixel::Image gray(128, 64, 160);
    pixel::Image dithered = gray;
    pixel::dither_ordered(dithered, dithered.bounds(), 2);

    const Daemon daemon(panel_config("st7565r") + panel_config("st7920") + "dither = 'none'\n");
    must(daemon, {"-p", "st7565r", "play", "-"}, to_pgm(gray));
    EXPECT_EQ(daemon.glass("st7565r"), dithered);
    must(daemon, {"-p", "st7920", "play", "-"}, to_pgm(gray));
    EXPECT_EQ(daemon.glass("st7920"), pixel::Image(128, 64, pixel::white));
}

TEST(Text, TakesEachOperandAsItIs)
{
    const Daemon daemon(panel_config("ks0073"));
    must(daemon, {"text", "--align", "right", "[a,b]", "", "++", "--", "-p 5"});
    EXPECT_EQ(rows_shown(daemon),
              fmt::format("{:>20}\n{:>20}\n{:>20}\n{:>20}\n", "[a,b]", "", "++", "-p 5"));
    must(daemon, {"text", "clear", "-5 °C", "-> on"});
    EXPECT_THAT(rows_shown(daemon), ContainsRegex("^clear +\n-5 °C +\n-> on"));
}

TEST(Text, TakesAClosedInputAsEmpty)
{
    const Daemon daemon(panel_config("ks0073"));
    must(daemon, {"text", "old"});
    const Arguments command{"timeout",          "30", "sh", "-c", R"(exec "$0" text <&-)",
                            program("lcdfbctl")};
    EXPECT_EQ(run(command, daemon.environment()).status, 0);
    EXPECT_THAT(rows_shown(daemon), StartsWith("    "));
}

TEST(Run, KeepLeavesThePictureIfTheProgramFailsWithoutDrawing)
{
    const Daemon daemon(panel_config("st7565r"));
    must(daemon, {"pattern"});
    const pixel::Image before = daemon.glass("st7565r");
    EXPECT_EQ(daemon.ctl({"run", "--keep", "--", "false"}).status, 1);
    must(daemon, {"power", "on"}); // Waits for the glass.
    EXPECT_EQ(difference(daemon.glass("st7565r"), before), "");
}

TEST(Text, AStreamOutlivesAReloadOfItsPanelAndARestart)
{
    Daemon daemon(panel_config("ks0073"));
    Process stream({program("lcdfbctl"), "text"}, daemon.environment());
    stream.write("one\n");
    ASSERT_TRUE(eventually([&] { return rows_shown(daemon).starts_with("one"); }));

    daemon.send_reload(panel_config("ks0073") + "invert = true\n");
    ASSERT_TRUE(eventually([&] {
        return must(daemon, {"status", "--json"}).find(R"("invert": true)") != std::string::npos;
    }));
    stream.write("two\n");
    EXPECT_TRUE(eventually([&] { return rows_shown(daemon).find("\ntwo") != std::string::npos; }));

    daemon.stop();
    daemon.start();
    stream.write("three\n");
    EXPECT_EQ(stream.wait().status, 0);
    EXPECT_THAT(rows_shown(daemon), testing::ContainsRegex("^one +\ntwo +\nthree"));
}

TEST(Text, FollowsAStreamThroughAFlood)
{
    const Daemon daemon(panel_config("ks0073"));
    Process stream({program("lcdfbctl"), "text"}, daemon.environment());
    stream.write("\xef\xbb\xbf\x1b[32mfirst\x1b[0m\r\n");
    EXPECT_TRUE(eventually([&] { return rows_shown(daemon).starts_with("first  "); }));

    std::string flood;
    for (int number = 1; number <= 100'000; ++number)
        flood += fmt::format("{}\n", number);
    stream.write(flood);
    EXPECT_TRUE(eventually([&] { return rows_shown(daemon).starts_with("99997 "); }));
    stream.write("unfinished");
    EXPECT_EQ(stream.wait().status, 0);
    EXPECT_THAT(rows_shown(daemon), HasSubstr("\nunfinished"));
}

} // namespace
} // namespace lcdfb::test
