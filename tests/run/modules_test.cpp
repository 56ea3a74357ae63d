// Every module that we drive over I2C can be stood in for, whoever's driver talks to it.
#include "run_as.hpp"

#include "config/modules.hpp"
#include "controller/chips.hpp"

#include <set>

namespace lcdfb::test {
namespace {

struct Wired {
    std::string module;
    std::string interface;
};

std::ostream& operator<<(std::ostream& out, const Wired& wired)
{
    return out << wired.module << " on " << wired.interface;
}

/// The expanders know nothing of a module's size, so one size of each chip serves for the rarer
/// two.
std::vector<Wired> modules_on_i2c()
{
    std::vector<Wired> all;
    std::set<std::string> seen;
    for (const std::string& name : config::module_names({})) {
        const auto [module, profile, contrast] = config::load_module(name, {});
        if (!seen.insert(module).second)
            continue;
        const controller::Chip& chip = *profile.chip;
        const bool on_every_expander = module == chip.default_module || chip.count(profile) > 1;
        for (const controller::ChipInterface& each : chip.interfaces) {
            if (link::uses_i2c(each.framing) &&
                (on_every_expander || !each.name.starts_with("mcp")))
                all.push_back({module, std::string(each.name)});
        }
    }
    return all;
}

struct EveryModule : testing::TestWithParam<Wired> {};

TEST_P(EveryModule, ShowsWhatOurOwnDriverSent)
{
    const auto& [module, interface] = GetParam();
    const controller::Profile profile = config::load_module(module, {}).profile;
    const std::string address =
        fmt::format("{:#x}", profile.chip->find_interface(interface)->addresses.high);
    std::string config = fmt::format("[panel.p]\nmodule = '{}'\ninterface = '{}'\naddress = {}\n"
                                     "device = '/dev/i2c-1'\non_exit = 'keep'\n",
                                     module, interface, address);
    if (profile.chip->count(profile) > 1)
        config += "backpack = { rs = 0, e = [2, 1], backlight = 3, data = [4, 5, 6, 7] }\n";

    const TempDir folder;
    Daemon recorder(config, {"--simulate", "--trace", folder / "trace"});
    if (profile.chip->has_cells)
        must(recorder, {"text", "1: 21°C, ж, ë and some more\n2: two\n3: three\n4: four"});
    else
        must(recorder, {"show", "-"},
             to_pgm(noise_on_levels(profile.width, profile.height, profile.chip->levels, 1)));
    const pixel::Image expected = recorder.glass("p");
    recorder.stop();

    const Daemon daemon(config);
    ASSERT_NE(daemon.glass("p"), expected);
    const Outcome outcome = run(run_as({module + "@" + address, "--interface", interface, "--keep"},
                                       python_program("play_trace.py")),
                                daemon.environment(), slurp(folder / "trace"));
    EXPECT_EQ(outcome.status, 0);
    EXPECT_EQ(outcome.err, "");
    EXPECT_EQ(difference(daemon.glass("p"), expected), "");
    EXPECT_EQ(status_of(daemon).at("violations"), 0);
}

INSTANTIATE_TEST_SUITE_P(RunAs, EveryModule, testing::ValuesIn(modules_on_i2c()),
                         [](const auto& each) {
                             std::string name = each.param.module + "_" + each.param.interface;
                             std::ranges::replace(name, '-', '_');
                             return name;
                         });

struct RecordedDriver : testing::Test {
    void SetUp() override
    {
        folder = folder_from_environment("LCDFB_TRACES").value_or("");
        if (folder.empty())
            GTEST_SKIP() << "LCDFB_TRACES does not name a folder of traces";
    }

    void play(const Daemon& daemon, const std::string& trace, Arguments flags) const
    {
        flags.emplace_back("--keep");
        const Outcome outcome =
            run(run_as(flags, python_program("play_trace.py")), daemon.environment(),
                slurp(folder + "/" + trace + ".trace.xz"));
        EXPECT_EQ(outcome.status, 0) << trace;
        EXPECT_EQ(outcome.err, "") << trace;
    }

    std::string folder;
};

TEST_F(RecordedDriver, ShowsItsPictureOnAnOled)
{
    const Daemon daemon(panel_config("ssd1306"));
    const pixel::Image expected = parse_pgms(slurp(folder + "/expected-128x64.pgm")).at(0);
    for (const char* trace : {"klipper-ssd1306-i2c", "klipper-sh1106-i2c", "u8g2-ssd1306-i2c",
                              "u8g2-ssd1309-i2c", "u8g2-ssd1315-i2c", "u8g2-sh1106-i2c"}) {
        must(daemon, {"clear"});
        play(daemon, trace, {split(trace, '-').at(1)});
        EXPECT_EQ(difference(daemon.glass("ssd1306"), expected), "") << trace;
    }
}

TEST_F(RecordedDriver, ShowsItsText)
{
    const Daemon daemon(panel_config("ks0073"));
    for (const char* trace : {"rplcd-hd44780-mcp23008", "lcdd-hd44780-mcp23017"}) {
        must(daemon, {"clear"});
        play(daemon, trace, {"hd44780-16x2", "--interface", split(trace, '-').at(2)});
        EXPECT_EQ(rows_in_brief(daemon), "|  Row one: 0123456|  Row two: ABCDEF!") << trace;
    }
    play(daemon, "lcdd-ks0073-pcf8574", {"ks0073"});
    EXPECT_EQ(rows_in_brief(daemon), "Row one: 0123456789|Row two: ABCDEFGHIJK|Row three [x] a_b|"
                                     "Row four, the end..!");
}

} // namespace
} // namespace lcdfb::test
