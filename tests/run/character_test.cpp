// Programs for character modules under `lcdfbctl run --as`.
#include "client/pictures.hpp"
#include "run_as.hpp"

#include "text/font.hpp"

#include <csignal>

namespace lcdfb::test {
namespace {

using testing::HasSubstr;

constexpr text::Glyph hook{0x1f, 0x01, 0x01, 0x0d, 0x11, 0x11, 0x0e, 0x00};
const std::string define_hook = "glyph(3, [0x1f, 0x01, 0x01, 0x0d, 0x11, 0x11, 0x0e, 0x00])\n";

Arguments driver(const Arguments& flags, const std::string& style = "Copied")
{
    return run_as(flags, python_program("backpack.py", {style}));
}

/// The dots of the glass from `x`, `y` on.
text::Glyph glyph_at(const pixel::Image& glass, int x, int y)
{
    text::Glyph glyph{};
    for (int row = 0; row < text::cell_height; ++row) {
        for (int column = 0; column < text::cell_width; ++column)
            glyph[row] |= glass.at(x + column, y + row) == pixel::black ? 0x10 >> column : 0;
    }
    return glyph;
}

struct RunAsText : testing::Test {
    bool comes_to_read(const std::string& rows) const
    {
        return eventually([&] { return rows_in_brief(daemon) == rows; });
    }

    /// A screenshot shows the cell under the cursor in reverse.
    bool comes_to_have_cell(int column, int row, const text::Glyph& glyph) const
    {
        return eventually(
            [&] { return glyph_at(daemon.glass("ks0073"), column * 5, row * 8) == glyph; });
    }

    Daemon daemon{panel_config("ks0073")};
};

TEST_F(RunAsText, EachStyleOfDriverShowsItsTextAndSwitchesTheBacklight)
{
    const std::vector<std::pair<std::string, Arguments>> styles{
        {"Copied", {"hd44780-16x2"}},
        {"Polling",
         {"ws0010-16x2", "--backpack",
          "{ rs = 0, rw = 1, e = 2, backlight = 3, data = [4, 5, 6, 7] }"}},
        {"Mjkdz", {"hd44780-16x2@0x20", "--backpack", "mjkdz"}},
        {"PinByPin", {"hd44780-16x2", "--interface", "mcp23008"}},
        {"Plate", {"hd44780-16x2", "--interface", "mcp23017"}},
    };
    for (const auto& [style, flags] : styles) {
        SCOPED_TRACE(style);
        Process process(driver(flags, style), daemon.environment());
        process.write("row(0, b'" + style + "'); row(1, b'21\\xdfC \\x5c\\x7e')\n");
        EXPECT_TRUE(comes_to_read("|  " + style + "|  21°C ¥→"))
            << rows_in_brief(daemon) << process.err();
        process.write("backlight(False)\n");
        EXPECT_TRUE(comes_to_have(daemon, "backlight", 0));
        process.write("backlight(True)\n");
        EXPECT_TRUE(comes_to_have(daemon, "backlight", 100));
        const Outcome outcome = process.wait();
        EXPECT_EQ(outcome.status, 0);
        EXPECT_EQ(outcome.err, "");
    }
}

TEST_F(RunAsText, APlatesKeysAreNotPressedAndPollingThemHoldsUpNoFrame)
{
    Process process(driver({"hd44780", "--interface", "mcp23017"}, "Plate"), daemon.environment());
    process.write("row(0, b'Press a key')\nwhile not pressed_keys(): pass\n");
    EXPECT_TRUE(comes_to_read("|  Press a key"));
    EXPECT_EQ(process.out(), "done\n");
    process.signal(SIGTERM);
    process.wait();
}

TEST_F(RunAsText, FollowsTheDisplayShiftAndPower)
{
    Process process(driver({"hd44780-20x4"}), daemon.environment());
    process.write("row(0, b'abc'); row(2, b'xyz'); command(0x18)\n");
    EXPECT_TRUE(comes_to_read("bc                 x||yz                 a"));
    process.write("command(0x08)\n");
    EXPECT_TRUE(comes_to_have(daemon, "power", false));
}

TEST_F(RunAsText, ShowsGlyphsAndTheCursorAlsoAfterARestart)
{
    Process process(driver({"hd44780-16x2"}), daemon.environment());
    process.write(define_hook + "row(1, b'\\x03\\x0b'); command(0x0e)\n");
    for (int round = 0; round < 2; ++round) {
        EXPECT_TRUE(comes_to_have_cell(2, 2, hook));
        EXPECT_TRUE(comes_to_have_cell(3, 2, hook));
        EXPECT_TRUE(comes_to_have_cell(4, 2, text::reversed({})));
        daemon.stop();
        daemon.start();
    }

    process.write("glyph(3, [1] * 8); command(0x80)\n");
    EXPECT_TRUE(comes_to_have_cell(2, 2, {1, 1, 1, 1, 1, 1, 1, 1}));
    EXPECT_TRUE(comes_to_have_cell(2, 1, text::reversed({})));
    process.wait();
    EXPECT_TRUE(comes_to_have_cell(2, 1, {})) << "the cursor has stayed";
}

TEST_F(RunAsText, CutsALargerModuleAndSaysSo)
{
    const Outcome outcome = run(driver({"hd44780-40x2", "--keep"}), daemon.environment(),
                                "row(1, b'0123456789' * 4)\n");
    EXPECT_THAT(outcome.err, HasSubstr("has 40x2 characters, and there is room for 20x4"));
    EXPECT_EQ(rows_in_brief(daemon), "||01234567890123456789");
}

TEST_F(RunAsText, RefusesToInvert)
{
    expect_refusal(run(driver({"hd44780", "--invert"}), daemon.environment()), 2, "--invert");
}

TEST(RunAsTextInDots, ShowsCellsWithGapsAndACursorThatBlinks)
{
    const Daemon daemon(panel_config("st7565r"));
    Process process(driver({"hd44780-16x2"}), daemon.environment());
    const auto comes_to_have_cell = [&](int column, int row, const text::Glyph& glyph) {
        // 95x17 dots, in the middle of 128x64.
        return eventually([&] {
            return glyph_at(daemon.glass("st7565r"), 16 + column * 6, 23 + row * 9) == glyph;
        });
    };
    process.write(define_hook + "row(0, b'A'); row(1, b' \\x03'); command(0x0e)\n");
    EXPECT_TRUE(comes_to_have_cell(0, 0, text::built_in_glyph(U'A').value()));
    EXPECT_TRUE(comes_to_have_cell(1, 1, hook));
    EXPECT_TRUE(comes_to_have_cell(2, 1, {0, 0, 0, 0, 0, 0, 0, 0x1f}));

    process.write("command(0x0d)\n");
    for (const text::Glyph& phase : {text::reversed({}), text::Glyph{}, text::reversed({})})
        EXPECT_TRUE(comes_to_have_cell(2, 1, phase));
}

} // namespace
} // namespace lcdfb::test
