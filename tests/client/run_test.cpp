#include "pictures.hpp"
#include "private_dev.hpp"

#include <gmock/gmock.h>

#include <csignal>

namespace lcdfb::test {
namespace {

using testing::HasSubstr;
using testing::Not;

Arguments script_under_run(const std::string& script, const Arguments& flags = {})
{
    Arguments command{program("lcdfbctl"), "run", "--", "/bin/sh", "-c", script};
    command.insert(command.begin() + 2, flags.begin(), flags.end());
    return command;
}

// conv=nocreat: were the library not loaded, root must not leave a file in /dev.
const std::string darken_top_rows =
    "dd if=/dev/zero of=/dev/fb0 bs=512 count=8 conv=nocreat status=none";

struct RunCommand : testing::Test {
    Outcome script(const std::string& text) const
    {
        return run(script_under_run(text), daemon.environment());
    }

    Daemon daemon{panel_config("st7565r")};
};

TEST_F(RunCommand, PresentsADeviceAtBothDepths)
{
    for (const char* depth : {"16", "32"}) {
        const Outcome outcome = daemon.ctl({"run", "--depth", depth, "--", FB_PROBE});
        EXPECT_EQ(outcome.status, 0) << outcome.out << outcome.err;
    }
}

TEST_F(RunCommand, PresentsTheSysfsFiles)
{
    const std::string folder = " /sys/class/graphics/fb0/";
    EXPECT_EQ(
        script("cat" + folder + "virtual_size" + folder + "bits_per_pixel" + folder + "stride").out,
        "128,64\n32\n512\n");
}

TEST_F(RunCommand, ShowsWhatChildrenDrawUntilTheProgramEnds)
{
    Process process(script_under_run(darken_top_rows + " seek=8; read line; exit 7"),
                    daemon.environment());
    EXPECT_TRUE(comes_to_show(daemon, dark_in({{0, 8, 128, 8}})));
    EXPECT_EQ(process.wait().status, 7);
    EXPECT_TRUE(comes_to_show(daemon, dark_in({})));
}

TEST_F(RunCommand, BlanksAndUnblanks)
{
    Process process(
        script_under_run(darken_top_rows + "; while read level; do '" FB_PROBE "' $level; done"),
        daemon.environment());
    ASSERT_TRUE(comes_to_show(daemon, dark_in({{0, 0, 128, 8}})));
    process.write("4\n");
    EXPECT_TRUE(comes_to_show(daemon, dark_in({})));
    process.write("0\n");
    EXPECT_TRUE(comes_to_show(daemon, dark_in({{0, 0, 128, 8}})));
    EXPECT_EQ(process.wait().status, 0);
}

TEST_F(RunCommand, PassesSignalsOn)
{
    Process process(script_under_run("trap 'exit 9' TERM; echo ready; read line"),
                    daemon.environment());
    ASSERT_TRUE(eventually([&] { return !process.out().empty(); }));
    process.signal(SIGTERM);
    EXPECT_TRUE(eventually([&] { return !process.running(); }));
    EXPECT_EQ(process.wait().status, 9);
    EXPECT_EQ(script("kill -KILL $$").status, 128 + SIGKILL);
}

TEST_F(RunCommand, ObeysASignalWhileTheDaemonHangs)
{
    const std::string draws_on = "trap 'exit 9' TERM; " + darken_top_rows + "; read line; " +
                                 darken_top_rows + " seek=8; echo drawn; read line";
    for (const bool keep : {false, true}) {
        Process process(script_under_run(draws_on, keep ? Arguments{"--keep"} : Arguments{}),
                        daemon.environment());
        ASSERT_TRUE(comes_to_show(daemon, dark_in({{0, 0, 128, 8}})));
        daemon.process().signal(SIGSTOP);
        process.write("\n");
        EXPECT_TRUE(eventually([&] { return !process.out().empty(); }));
        process.signal(SIGTERM);
        EXPECT_TRUE(eventually([&] { return !process.running(); }));
        daemon.process().signal(SIGCONT);

        const Outcome outcome = process.wait();
        EXPECT_EQ(outcome.status, 9);
        EXPECT_THAT(outcome.err, Not(HasSubstr("has not answered for"))) << "it awaited a timeout";
        EXPECT_EQ(outcome.err.find("not kept") != std::string::npos, keep) << outcome.err;
        ASSERT_TRUE(comes_to_show(daemon, dark_in({})));
    }
}

TEST_F(RunCommand, KeepsThePictureAfterASignal)
{
    Process process(script_under_run(darken_top_rows + "; exec cat", {"--keep"}),
                    daemon.environment());
    ASSERT_TRUE(comes_to_show(daemon, dark_in({{0, 0, 128, 8}})));
    process.signal(SIGTERM);
    EXPECT_TRUE(eventually([&] { return !process.running(); }));
    EXPECT_EQ(process.wait().status, 128 + SIGTERM);

    daemon.stop();
    daemon.start();
    EXPECT_TRUE(comes_to_show(daemon, dark_in({{0, 0, 128, 8}})));
}

// Eight rows each of the light and the dark gray that edge an antialiased letter.
const std::string draw_edge_grays =
    R"(for gray in 300 100; do head -c 4096 /dev/zero | tr '\0' "\\$gray"; done | )"
    "dd of=/dev/fb0 conv=nocreat status=none";

TEST_F(RunCommand, LeavesAntialiasedEdgesCleanWithoutDither)
{
    const pixel::Image clean = dark_in({{0, 8, 128, 8}});
    Process process(script_under_run(draw_edge_grays + "; cat", {"--dither", "none", "--keep"}),
                    daemon.environment());
    EXPECT_TRUE(comes_to_show(daemon, clean));
    EXPECT_EQ(process.wait().status, 0);

    daemon.stop();
    daemon.start();
    EXPECT_TRUE(comes_to_show(daemon, clean)) << "as it was kept";
}

TEST_F(RunCommand, DithersAsItIsTold)
{
    const auto glass_with = [&](Arguments flags) {
        flags.emplace_back("--keep");
        EXPECT_EQ(run(script_under_run(draw_edge_grays, flags), daemon.environment()).err, "");
        return daemon.glass("st7565r");
    };
    const pixel::Image usual = glass_with({});
    const pixel::Image diffused = glass_with({"--dither", "diffusion"});
    EXPECT_EQ(difference(glass_with({"--dither", "ordered"}), usual), "");
    EXPECT_NE(difference(diffused, usual), "");

    constexpr int light_dots = 128 * 8;
    for (const pixel::Image& glass : {usual, diffused}) {
        const auto dark = std::count(&glass.pixels[0], &glass.pixels[light_dots], pixel::black);
        EXPECT_THAT(dark, testing::AllOf(testing::Gt(light_dots / 8), testing::Lt(light_dots / 2)));
    }
}

TEST_F(RunCommand, TakesItsPlaceAmongTheLayers)
{
    Process upper(
        script_under_run(darken_top_rows + "; cat", {"--order", "1", "--area=0,0,128x16"}),
        daemon.environment());
    ASSERT_TRUE(comes_to_show(daemon, dark_in({{0, 0, 128, 8}})));
    const std::string darken_two_bands =
        darken_top_rows + " seek=8; " + darken_top_rows + " seek=16";
    const Process newer(script_under_run(darken_two_bands + "; cat"), daemon.environment());
    EXPECT_TRUE(comes_to_show(daemon, dark_in({{0, 0, 128, 8}, {0, 16, 128, 8}})));

    EXPECT_EQ(upper.wait().status, 0);
    EXPECT_TRUE(comes_to_show(daemon, dark_in({{0, 8, 128, 16}})));
}

TEST_F(RunCommand, OutlastsADaemonRestart)
{
    Process process(script_under_run(darken_top_rows + "; cat"), daemon.environment());
    ASSERT_TRUE(comes_to_show(daemon, dark_in({{0, 0, 128, 8}})));
    daemon.stop();
    daemon.start();
    EXPECT_TRUE(comes_to_show(daemon, dark_in({{0, 0, 128, 8}})));
    EXPECT_EQ(process.wait().status, 0);
}

TEST_F(RunCommand, ExplainsMistakes)
{
    const Outcome missing = daemon.ctl({"run", "--", "no-such-program"});
    EXPECT_EQ(missing.status, 1);
    EXPECT_THAT(missing.err, HasSubstr("cannot run 'no-such-program'"));
    EXPECT_EQ(daemon.ctl({"run", "--depth", "8", "--", "true"}).status, 2);
    EXPECT_EQ(daemon.ctl({"run", "--dither", "some", "--", "true"}).status, 2);
    EXPECT_EQ(daemon.ctl({"run", "--order", "top", "--", "true"}).status, 2);
    EXPECT_EQ(daemon.ctl({"run"}).status, 2);
}

TEST_F(RunCommand, ReadsBackOneScreen)
{
    EXPECT_EQ(script("cat /dev/fb0 | wc -c; cat </dev/fb0 | wc -c").out, "32768\n32768\n");
}

TEST_F(RunCommand, ShowsTheBufferThatWasPannedTo)
{
    Process process({program("lcdfbctl"), "run", "--keep", "--", FB_PROBE, "flip"},
                    daemon.environment());
    process.write("d1\nd1\nd0\n");
    EXPECT_TRUE(comes_to_show(daemon, dark_in({{0, 0, 128, 8}})));
    process.write("p1\nd0\nd0\n");
    EXPECT_TRUE(comes_to_show(daemon, dark_in({{0, 0, 128, 16}})));
    process.write("p0\nd1\nd1\n");
    EXPECT_EQ(process.wait().status, 0);
    EXPECT_TRUE(shows(daemon, dark_in({{0, 0, 128, 24}})));
}

TEST_F(RunCommand, InvertsAndStillStartsAsPaper)
{
    const std::string white_rows = "head -c 4096 /dev/zero | tr '\\0' '\\377' | " +
                                   std::string("dd of=/dev/fb0 conv=nocreat status=none");
    EXPECT_EQ(daemon.ctl({"run", "--invert", "--keep", "--", "/bin/sh", "-c", white_rows}).err, "");
    EXPECT_TRUE(shows(daemon, dark_in({{0, 0, 128, 8}})));
}

TEST(RunOnOled, StartsDarkWhetherInvertedOrNot)
{
    const Daemon daemon(panel_config("ssd1306"));
    ASSERT_EQ(daemon.ctl({"run", "--invert", "--keep", "--", "/bin/sh", "-c", darken_top_rows}).err,
              "");
    EXPECT_TRUE(shows(daemon, dark_in({{0, 8, 128, 56}}), "ssd1306"));
    ASSERT_EQ(daemon.ctl({"run", "--keep", "--", "/bin/sh", "-c", darken_top_rows}).err, "");
    EXPECT_TRUE(shows(daemon, dark_in({{0, 0, 128, 64}}), "ssd1306"));
}

TEST_F(RunCommand, KeepsToAnArea)
{
    ASSERT_EQ(daemon.ctl({"run", "--keep", "--", "/bin/sh", "-c", darken_top_rows}).status, 0);
    const Outcome outcome =
        daemon.ctl({"run", "--area", "32,4,64x40", "--keep", "--", "/bin/sh", "-c",
                    darken_top_rows + " seek=8; cat /sys/class/graphics/fb0/virtual_size"});
    EXPECT_EQ(outcome.out, "64,40\n");
    EXPECT_TRUE(
        shows(daemon, dark_in({{0, 0, 128, 4}, {0, 4, 32, 4}, {96, 4, 32, 4}, {32, 20, 64, 16}})));
    EXPECT_EQ(daemon.ctl({"run", "--area", "1,0,128x8", "--", "true"}).status, 2);
}

TEST_F(RunCommand, WaitsForProgramsInTheBackground)
{
    // The orphan draws only once its parent has gone.
    Process process(
        script_under_run("exec 3<&0; (while kill -0 $$ 2>/dev/null; do sleep 0.01; done; " +
                         darken_top_rows + "; cat <&3) & exit 7"),
        daemon.environment());
    EXPECT_TRUE(comes_to_show(daemon, dark_in({{0, 0, 128, 8}})));
    EXPECT_EQ(process.wait().status, 7);
}

TEST_F(RunCommand, EndsOrphansWhenItIsToldToStop)
{
    // Both before the program's end, and after it.
    for (const char* rest : {"wait", "exit"}) {
        Process process(script_under_run(std::string("setsid sleep 200 & echo $!; ") + rest),
                        daemon.environment());
        ASSERT_TRUE(eventually([&] { return process.out().ends_with('\n'); }));
        process.signal(SIGTERM);
        EXPECT_TRUE(eventually([&] { return !process.running(); })) << rest;
        const Outcome outcome = process.wait();
        EXPECT_LT(::kill(std::stoi(outcome.out), 0), 0) << rest;
    }
}

TEST_F(RunCommand, DoesNotWaitForChildrenThatItInherits)
{
    const Outcome outcome =
        run({"/bin/sh", "-c", R"(sleep 100 & echo $!; exec "$0" run -- true)", program("lcdfbctl")},
            daemon.environment());
    EXPECT_EQ(::kill(std::stoi(outcome.out), SIGKILL), 0);
}

TEST_F(RunCommand, LetsCtrlCStopAShellLoop)
{
    const Outcome outcome = run({"/usr/bin/python3", "-c", R"(
import os, pty, signal, sys
shell, terminal = pty.fork()
if shell == 0:
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    loop = """for s in 100 0; do "$0" run -- sh -c "echo ready; exec sleep $s"; done"""
    os.execvp("bash", ["bash", "-c", loop, sys.argv[1]])
os.read(terminal, 100)
os.write(terminal, b"\x03")
print(os.waitstatus_to_exitcode(os.waitpid(shell, 0)[1]))
)",
                                 program("lcdfbctl")},
                                daemon.environment());
    EXPECT_EQ(outcome.out, std::to_string(-SIGINT) + "\n") << outcome.err;
}

TEST_F(RunCommand, WarnsOfAProgramThatNeverOpensTheDeviceAndKeepsNothing)
{
    EXPECT_EQ(daemon.ctl({"run", "--keep", "--", "/bin/sh", "-c", darken_top_rows}).err, "");
    const Outcome outcome = daemon.ctl({"run", "--keep", "--", "true"});
    EXPECT_EQ(outcome.status, 0);
    EXPECT_THAT(outcome.err, HasSubstr("'true' never opened the panel's /dev/fb0: it draws else"));
    EXPECT_TRUE(comes_to_show(daemon, dark_in({{0, 0, 128, 8}})));
}

TEST_F(RunCommand, ExplainsAStaticProgramAndRemovesItsFile)
{
    if (!can_have_private_dev())
        GTEST_SKIP() << "there are no mount namespaces";
    const auto after = [&](const std::string& preparation) {
        return run(with_private_dev({"/bin/sh", "-c",
                                     preparation + R"("$0" run -- "$1" /dev/fb0; ls /dev)",
                                     program("lcdfbctl"), STATIC_PROGRAM}),
                   daemon.environment());
    };
    const Outcome outcome = after("");
    EXPECT_THAT(outcome.err, HasSubstr("never opened the panel's /dev/fb0: it is static"));
    EXPECT_THAT(outcome.err, HasSubstr("regular file /dev/fb0"));
    EXPECT_THAT(outcome.out, Not(HasSubstr("fb0")));
    EXPECT_THAT(after("touch /dev/fb0; ").out, HasSubstr("fb0"));
}

TEST_F(RunCommand, PresentsAConsole)
{
    if (!can_have_private_dev())
        GTEST_SKIP() << "there are no mount namespaces";
    const Outcome outcome =
        run(with_private_dev({program("lcdfbctl"), "run", "--", FB_PROBE, "console"}),
            daemon.environment());
    EXPECT_EQ(outcome.status, 0) << outcome.out << outcome.err;
}

} // namespace
} // namespace lcdfb::test
