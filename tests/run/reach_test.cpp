// What `lcdfbctl run --as` lets a program reach, and what it says when the program misses the
// module.
#include "client/pictures.hpp"
#include "client/private_dev.hpp"
#include "run_as.hpp"

#include <filesystem>

namespace lcdfb::test {
namespace {

using testing::ContainsRegex;
using testing::HasSubstr;

struct RunAsReach : testing::Test {
    Outcome script(const Arguments& flags, const std::string& text) const
    {
        return run(run_as(flags, shell_program(text)), daemon.environment());
    }

    Daemon daemon{panel_config("st7565r")};
};

TEST_F(RunAsReach, EachKindOfProbeFindsTheModuleAlone)
{
    for (const char* module : {"ssd1306@0x3d", "hd44780@0x3d"}) {
        for (const char* probe : {"", "-q", "-r"}) {
            const Outcome outcome = script(
                {module},
                fmt::format("test -c {}; i2cdetect -y {} {} | sed '1d; s/.*://' | tr -d ' \\n-'",
                            bus_path, probe, bus_number));
            EXPECT_EQ(outcome.out, "3d") << module << probe;
            EXPECT_EQ(outcome.err, "");
        }
    }
}

TEST_F(RunAsReach, ServesI2csetAndI2cget)
{
    const std::string set = "i2cset -y " + bus_number;
    script({"ssd1306", "--keep"}, set + " 0x3c 0 0xa1 0xc8 0x8d 0x14 0xaf i\n" + set +
                                      " 0x3c 0x40 0xff b\n" + set + " 0x3c 0x40 0x0f0f w");
    EXPECT_TRUE(shows(daemon, dark_in({{0, 0, 1, 8}, {1, 0, 2, 4}})));
    EXPECT_EQ(script({"hd44780"}, set + " 0x27 0xa8; i2cget -y " + bus_number + " 0x27").out,
              "0xa8\n");
}

TEST_F(RunAsReach, OtherAddressesGoThroughToTheBusBehind)
{
    // The outer command plays the board's bus, with an expander at 0x20.
    Arguments inner =
        run_as({"ssd1306", "--keep"}, shell_program(fmt::format(R"(
        put 0x3c 0 0xa1 0xc8 0x8d 0x14 0xaf
        i2cset -y {0} 0x20 0x01 0x5a
        i2cget -y {0} 0x20 0x01
        i2ctransfer -y {0} w2@0x3c 0x40 0xff w1@0x20 0x00 r2@0x20 r1@0x3c
        /usr/bin/python3 -c "if True:
            import fcntl, os
            bus = os.open('{1}', os.O_RDWR)
            fcntl.ioctl(bus, 0x0703, 0x20)
            os.write(bus, bytes([1]))
            print(os.read(bus, 1).hex(), flush=True)
        "
        put 0x21 0 || echo silent)",
                                                                bus_number, bus_path)));
    inner.insert(inner.begin(), {"env", "ASAN_OPTIONS=verify_asan_link_order=0"});
    const Outcome outcome =
        run(run_as({"hd44780", "--interface", "mcp23008"}, inner), daemon.environment());
    EXPECT_EQ(outcome.out, "0x5a\n0xff 0x5a\n0x00\n5a\nsilent\n") << outcome.err;
    EXPECT_TRUE(shows(daemon, dark_in({{0, 0, 1, 8}})));
}

TEST_F(RunAsReach, NamesWhatAProgramAddressedInsteadOfTheModule)
{
    EXPECT_THAT(
        script({"hd44780-20x4"}, "put 0x1a 1 || :; put 0x3f 0 || :").err,
        HasSubstr("never addressed the hd44780-20x4 at 0x27: it addressed 0x1a, 0x3f; if 0x3f "
                  "is its display, give --as hd44780-20x4@0x3f"));
    EXPECT_THAT(script({"ssd1306"}, "i2cdetect -y " + bus_number + "; put 0x3d 0").err,
                HasSubstr("it addressed 0x3d; if 0x3d is its display"));
    EXPECT_THAT(script({"ssd1306"}, "put 0x27 0").err,
                ContainsRegex("0x27 would have a .*pcf8574"));
    EXPECT_THAT(script({"ssd1306"}, ": <" + bus_path).err, HasSubstr("but sent nothing"));

    const Outcome outcome = script({"ssd1306"}, "exit 3");
    EXPECT_EQ(outcome.status, 3);
    EXPECT_THAT(outcome.err, ContainsRegex("opened no I2C bus.*SPI or GPIO"));
}

TEST_F(RunAsReach, KeepsWhatWasThereIfTheModuleWasNeverSwitchedOn)
{
    const pixel::Image before = dark_in({{3, 4, 5, 6}});
    must(daemon, {"show", "-"}, to_pgm(before));
    EXPECT_THAT(script({"ssd1306", "--keep"}, "put 0x3c 0x40 $(seq 20)").err,
                HasSubstr("never powered up"));
    const Outcome other_wiring = run(run_as({"hd44780", "--interface", "mcp23017", "--keep"},
                                            python_program("backpack.py", {"PinByPin"})),
                                     daemon.environment(), "row(0, b'Hello')");
    EXPECT_THAT(other_wiring.err, HasSubstr("--interface and --backpack"));
    EXPECT_TRUE(shows(daemon, before));
}

TEST_F(RunAsReach, NamesTheModuleThatHasTheProgramsHeight)
{
    const std::string start = "put 0x3c 0 0xa8 0x1f 0x8d 0x14 0xaf";
    EXPECT_THAT(script({"ssd1306"}, start).err, HasSubstr("give --as ssd1306-128x32"));
    EXPECT_EQ(script({"ssd1306-128x32"}, start).err, "");
}

TEST_F(RunAsReach, DoesNotStartAProgramThatWouldReachTheRealBus)
{
    const std::string trace = daemon.folder() / "started";
    expect_refusal(run(run_as({"ssd1306"}, {STATIC_PROGRAM, trace}), daemon.environment()), 1,
                   "linked statically");
    EXPECT_FALSE(std::filesystem::exists(trace));

    // These stand for sudo and for a Go program that links to the C library.
    const std::string shell = slurp("/bin/sh");
    const std::string section = ".gnu_debuglink";
    ASSERT_THAT(shell, HasSubstr(section));
    using std::filesystem::perms;
    permissions(std::filesystem::path(daemon.folder().write("setuid", shell)),
                perms::owner_all | perms::set_uid);
    permissions(std::filesystem::path(daemon.folder().write(
                    "go", std::string(shell).replace(shell.find(section), section.size(),
                                                     ".go.buildinfo."))),
                perms::owner_all);
    permissions(std::filesystem::path(daemon.folder().write("setgid", shell)),
                perms::owner_all | perms::set_gid);
    const Arguments path{"PATH=/nowhere:" + daemon.folder().path()};
    expect_refusal(daemon.ctl({"run", "--as", "ssd1306", "--", "setuid"}, {}, path), 1,
                   "is setuid");
    expect_refusal(daemon.ctl({"run", "--as", "ssd1306", "--", "setgid"}, {}, path), 1,
                   "is setgid");
    expect_refusal(daemon.ctl({"run", "--as", "ssd1306", "--", "go"}, {}, path), 1,
                   "written in Go");
}

TEST_F(RunAsReach, BarsTheAddressOfARealPanel)
{
    if (!can_have_private_dev())
        GTEST_SKIP() << "this user cannot have a mount namespace";
    // A regular file plays the bus, with lcdfbd's lock on it. It refuses the calls that reach it.
    Arguments command{"/usr/bin/python3", "-c", R"(if True:
        import fcntl, subprocess, sys
        node = open(sys.argv[1], "w")
        fcntl.lockf(node, fcntl.LOCK_EX, 1, 0x3f)
        sys.exit(subprocess.call(sys.argv[2:])))",
                      bus_path};
    const Arguments player = run_as({"hd44780"}, python_program("play_trace.py"));
    command.insert(command.end(), player.begin(), player.end());

    const Outcome barred = run(with_private_dev(command), daemon.environment(), "0 i2c 3f 0 00");
    EXPECT_THAT(barred.err, HasSubstr("where lcdfbd drives a panel"));
    EXPECT_THAT(barred.err, HasSubstr("Remote I/O error"));
    EXPECT_THAT(run(with_private_dev(command), daemon.environment(), "0 i2c 3e 0 00").err,
                HasSubstr("Inappropriate ioctl"));
}

TEST_F(RunAsReach, RefusesFlagsThatMakeNoSense)
{
    const std::vector<std::pair<Arguments, std::string>> cases{
        {{"ssd1360"}, "is not a known module"},
        {{"st7920"}, "no I2C interface"},
        {{"ssd1306@0x78"}, "use 0x3c"},
        {{"ssd1306@3d"}, "write 0x3d"},
        {{"hd44780@27"}, "write 0x27"},
        {{"ssd1306@"}, "choose 0x3c to 0x3d"},
        {{"ssd1306", "--interface", "spi4"}, "choose i2c"},
        {{"ssd1306", "--backpack", "mjkdz"}, "for a character module"},
        {{"hd44780", "--backpack", "mjkd"}, "did you mean 'mjkdz'"},
        {{"hd44780", "--backpack", "adafruit-plate"}, "interface \"mcp23017\""},
        {{"hd44780-40x4", "--backpack", "common"}, "two enables"},
        {{"hd44780", "--backpack", "{ rs = 0"}, "--backpack"},
        {{"hd44780", "--backpack", "{ rs = 4, e = 2, data = [4, 5, 6, 7] }"}, "used twice"},
        {{"ssd1306", "--depth", "16"}, "--depth"},
    };
    for (const auto& [flags, words] : cases)
        expect_refusal(script(flags, "echo started"), 2, words);
    expect_refusal(daemon.ctl({"run", "--interface", "i2c", "--", "true"}), 2, "needs --as");
}

} // namespace
} // namespace lcdfb::test
