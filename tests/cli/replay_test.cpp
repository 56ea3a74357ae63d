#include "rig.hpp"

#include <fmt/core.h>

#include <filesystem>

namespace lcdfb::test {
namespace {

using testing::HasSubstr;

Outcome replay(Arguments arguments, std::string_view input = {})
{
    arguments.insert(arguments.begin(), {program("lcdfbctl"), "replay"});
    return run(arguments, {}, input);
}

pixel::Image replayed_picture(Arguments arguments, std::string_view input = {})
{
    arguments.insert(arguments.end(), {"--format", "pgm", "-o", "-"});
    const Outcome outcome = replay(arguments, input);
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    return parse_pgms(outcome.out).at(0);
}

TEST(Replay, DrawsWhatTheDaemonSent)
{
    const TempDir folder;
    const std::string trace = folder / "trace";
    Daemon daemon(panel_config("st7528") + "on_exit = 'keep'\n" + panel_config("ks0073") +
                      "on_exit = 'keep'\n",
                  {"--simulate", "--trace", trace});
    const pixel::Image picture = noise_on_levels(128, 128, 16, 1);
    must(daemon, {"-p", "st7528", "show", "-"}, to_pgm(picture));
    must(daemon, {"-p", "ks0073", "text", "on the [wire]"});
    const pixel::Image dots = daemon.glass("ks0073");
    const std::string rows = must(daemon, {"-p", "ks0073", "screenshot", "--format", "txt", "-"});
    daemon.stop();

    EXPECT_EQ(difference(replayed_picture({"-p", "st7528", trace}), picture), "");
    EXPECT_EQ(difference(replayed_picture({"-p", "ks0073", trace}), dots), "");
    const std::string packed = run({"xz", "-0", "-c", trace}).out;
    const Outcome text = replay({"-p", "ks0073", "-", "--format", "txt", "-o", "-"}, packed);
    EXPECT_EQ(text.out, rows);
    EXPECT_EQ(text.err, "");
    EXPECT_THAT(replay({"-p", "st7528", trace, "--module", "st7565r"}).err,
                testing::HasSubstr("describes its own panels, so --module is not used"));

    expect_refusal(replay({trace}), 2, "choose one with -p");
    expect_refusal(replay({"-p", "st7582", trace}), 1, "did you mean 'st7528'");
    expect_refusal(replay({"-"}, packed.substr(0, packed.size() / 2)), 1, "cut short");
}

TEST(Replay, SaysWhatIsWrongOrMissing)
{
    const std::string header = "# lcdfb trace 1\n";
    const std::string event = header + "0 gpio 24=0\n";
    expect_refusal(replay({"-"}, event), 2, "give --module and --interface");
    expect_refusal(replay({"-", "--module", "st7556r", "--interface", "spi4"}, event), 1,
                   "st7565r");
    expect_refusal(replay({"-", "--module", "st7565r", "--interface", "i2c"}, event), 1, "spi4");
    const Arguments good{"-", "--module", "st7565r", "--interface", "spi4"};
    expect_refusal(replay(good, event + "nonsense\n"), 1, "line 3");
    expect_refusal(replay(good, header), 1, "no events");
}

class PeerTraces : public testing::Test {
protected:
    void SetUp() override
    {
        folder = folder_from_environment("LCDFB_TRACES").value_or("");
        if (folder.empty())
            GTEST_SKIP() << "LCDFB_TRACES is not set";
    }

    pixel::Image expected(std::string_view size) const
    {
        return parse_pgms(slurp(fmt::format("{}/expected-{}.pgm", folder, size))).at(0);
    }

    void check(const std::string& path, std::string_view name) const
    {
        if (name.find("-ks0073-") != name.npos)
            EXPECT_THAT(replay({path}).out,
                        HasSubstr("\nRow one: 0123456789\nRow two: ABCDEFGHIJK\n"
                                  "Row three [x] a_b\nRow four, the end..!\n"));
        else if (name.find("-hd44780-") != name.npos)
            EXPECT_THAT(replay({path}).out, HasSubstr("\nRow one: 0123456\nRow two: ABCDEF!\n"));
        else if (name.find("-st7528-") != name.npos)
            EXPECT_EQ(difference(replayed_picture({path, "--ram"}), expected("128x128")), "");
        else
            EXPECT_EQ(difference(replayed_picture({path}), expected(picture_of(name))), "");
    }

    static std::string_view picture_of(std::string_view name)
    {
        for (const std::string_view size : {"128x32", "64x48", "72x40", "64x128"}) {
            if (name.find(size) != name.npos)
                return size;
        }
        for (const auto& [part, picture] : {std::pair{"luma-ssd1322", "256x64-gray"},
                                            {"luma-ssd1327", "128x128-gray"},
                                            {"ssd1322", "256x64"},
                                            {"ssd1327", "128x128"},
                                            {"sh1107", "128x128"},
                                            {"pcd8544", "84x48"}}) {
            if (name.find(part) != name.npos)
                return picture;
        }
        return "128x64";
    }

    std::string folder;
};

TEST_F(PeerTraces, ReplayToTheirPictures)
{
    int count = 0;
    for (const auto& entry : std::filesystem::directory_iterator(folder)) {
        if (entry.path().extension() != ".xz")
            continue;
        SCOPED_TRACE(entry.path());
        check(entry.path(), entry.path().filename().string());
        ++count;
    }
    EXPECT_GT(count, 0);
}

TEST_F(PeerTraces, TakeTheirModuleFromFlagsOrAConfiguration)
{
    const std::string trace = slurp(folder + "/luma-st7565r-spi4.trace.xz");
    const TempDir files;
    EXPECT_EQ(replayed_picture({"-", "--module", "ST7565R", "--interface", "spi4"}, trace),
              expected("128x64"));
    EXPECT_EQ(
        replayed_picture({"-", "--config", files.write("a.toml", panel_config("st7565r"))}, trace),
        expected("128x64"));
}

TEST_F(PeerTraces, HaveTheirViolationsReportedInShort)
{
    const Outcome outcome = replay({folder + "/u8g2-st7920-6800.trace.xz"});
    EXPECT_EQ(outcome.status, 0);
    EXPECT_THAT(outcome.err, HasSubstr("violation"));
    EXPECT_LT(std::count(outcome.err.begin(), outcome.err.end(), '\n'), 6);
}

} // namespace
} // namespace lcdfb::test
