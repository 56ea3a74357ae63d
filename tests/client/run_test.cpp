#include "pictures.hpp"

#include <gmock/gmock.h>

#include <csignal>
#include <random>

namespace lcdfb::test {
namespace {

using testing::HasSubstr;

constexpr const char* python = "/usr/bin/python3";

bool succeeds(const std::string& script)
{
    return run({"/bin/sh", "-c", script}).status == 0;
}

Arguments script_under_run(const std::string& script)
{
    return {program("lcdfbctl"), "run", "--", "/bin/sh", "-c", script};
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
    EXPECT_EQ(daemon.ctl({"run"}).status, 2);
}

/// Programs that we did not write, at each depth, with a picture of random dots.
struct ForeignProgram : testing::TestWithParam<std::string> {
    ForeignProgram()
    {
        std::mt19937 random(1);
        for (std::uint8_t& dot : picture.pixels)
            dot = random() % 2 == 0 ? pixel::black : pixel::white;
        file = daemon.folder().write("picture.pgm", to_pgm(picture));
    }

    /// Returns what the program printed.
    std::string draw(const Arguments& command) const
    {
        Arguments arguments{"run", "--keep", "--depth", GetParam(), "--"};
        arguments.insert(arguments.end(), command.begin(), command.end());
        const Outcome outcome = daemon.ctl(arguments);
        EXPECT_EQ(outcome.status, 0) << outcome.err;
        return outcome.out;
    }

    Daemon daemon{panel_config("st7565r")};
    pixel::Image picture{128, 64};
    std::string file;
};

TEST_P(ForeignProgram, Ffmpeg)
{
    if (!succeeds("command -v ffmpeg"))
        GTEST_SKIP() << "ffmpeg is not installed";
    draw({"ffmpeg", "-i", file, "-sws_dither", "none", "-pix_fmt",
          GetParam() == "16" ? "rgb565le" : "bgra", "-f", "fbdev", "/dev/fb0"});
    EXPECT_TRUE(shows(daemon, picture));
}

TEST_P(ForeignProgram, Fbset)
{
    if (!succeeds("command -v fbset"))
        GTEST_SKIP() << "fbset is not installed";
    const std::string report = draw({"fbset", "-i"});
    EXPECT_THAT(report, HasSubstr("geometry 128 64 128 64 " + GetParam()));
    EXPECT_THAT(report, HasSubstr("TRUECOLOR"));
}

TEST_P(ForeignProgram, Fbcat)
{
    if (!succeeds("command -v fbcat"))
        GTEST_SKIP() << "fbcat is not installed";
    std::string raw;
    for (const std::uint8_t dot : picture.pixels)
        raw.append(GetParam() == "16" ? 2 : 4, static_cast<char>(dot));
    const std::string ppm = draw({"/bin/sh", "-c", "test -c /dev/fb0 && cat $0 >/dev/fb0 && fbcat",
                                  daemon.folder().write("picture.raw", raw)});
    EXPECT_TRUE(shows(daemon, picture));

    ASSERT_GT(ppm.size(), 3 * picture.pixels.size());
    pixel::Image grabbed = picture;
    for (std::size_t i = 0; i < grabbed.pixels.size(); ++i)
        grabbed.pixels[i] = ppm[ppm.size() - 3 * (grabbed.pixels.size() - i)] != 0 ? 255 : 0;
    EXPECT_EQ(difference(grabbed, picture), "");
}

TEST_P(ForeignProgram, Luma)
{
    if (!succeeds(std::string(python) + " -c 'import luma.core.device'"))
        GTEST_SKIP() << "python3-luma.core is not installed";
    draw({python, "-c", R"(
import sys
from luma.core.device import linux_framebuffer
from PIL import Image
device = linux_framebuffer("/dev/fb0")
device.persist = True
device.display(Image.open(sys.argv[1]).convert("RGB"))
)",
          file});
    EXPECT_TRUE(shows(daemon, picture));
}

TEST_P(ForeignProgram, Qt)
{
    if (!succeeds(std::string(python) + " -c 'import PyQt5.QtWidgets'"))
        GTEST_SKIP() << "python3-pyqt5 is not installed";
    Process qt({program("lcdfbctl"), "run", "--depth", GetParam(), "--", "env",
                "QT_QPA_FB_DISABLE_INPUT=1", "QT_QPA_FB_HIDECURSOR=1", python, "-c", R"(
import sys
from PyQt5 import QtCore, QtGui, QtWidgets
app = QtWidgets.QApplication(["test", "-platform", "linuxfb:tty=/dev/null"])
label = QtWidgets.QLabel(pixmap=QtGui.QPixmap(sys.argv[1]))
label.showFullScreen()
end_of_input = QtCore.QSocketNotifier(0, QtCore.QSocketNotifier.Read, activated=app.quit)
app.exec()
)",
                file},
               daemon.environment());
    EXPECT_TRUE(comes_to_show(daemon, picture)) << qt.err();
    EXPECT_EQ(qt.wait().status, 0);
}

INSTANTIATE_TEST_SUITE_P(Depth, ForeignProgram, testing::Values("16", "32"));

} // namespace
} // namespace lcdfb::test
