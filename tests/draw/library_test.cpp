#include "../cli/rig.hpp"

#include <lcdfb-draw.hpp>

#include <fmt/core.h>

namespace lcdfb::test {
namespace {

using client::Canvas;
using client::Format;
using client::Rect;
using testing::HasSubstr;

client::Panel panel_of(const Daemon& daemon)
{
    return client::Client(daemon.runtime_dir().c_str()).find_panel();
}

/// In units of a cell, or of 8 dots. scene.c has the same.
void draw_scene(const Canvas& canvas, int unit)
{
    canvas.clear();
    canvas.set_size(Canvas::fit);
    canvas.draw_text("42", Rect{0, 0, 7 * unit, 2 * unit});
    canvas.set_font("DejaVu Sans:bold");
    canvas.set_size(8);
    canvas.set_align(client::Align::right, client::VerticalAlign::bottom);
    canvas.set_invert(true);
    canvas.draw_text("on", Rect{8 * unit, 0, 5 * unit, 2 * unit});
    canvas.draw_icon("play", Rect{14 * unit, 0, 2 * unit, 2 * unit});
    canvas.draw_bar(37, Rect{0, 2 * unit, 16 * unit, unit});
    canvas.draw_graph({1, 5, 2, 8}, Rect{0, 3 * unit, 16 * unit, unit}, 0, 10);
}

void draw_scene(const Daemon& daemon, int unit)
{
    const auto area = [&](int x, int y, int width, int height) {
        return fmt::format("--area={},{},{}x{}", x * unit, y * unit, width * unit, height * unit);
    };
    must(daemon, {"text", area(0, 0, 7, 2), "--size=fit", "42"});
    must(daemon, {"text", area(8, 0, 5, 2), "--font=DejaVu Sans:bold", "--size=8", "--align=right",
                  "--valign=bottom", "--invert", "on"});
    must(daemon, {"icon", area(14, 0, 2, 2), "play"});
    must(daemon, {"bar", area(0, 2, 16, 1), "37"});
    must(daemon, {"graph", area(0, 3, 16, 1), "--range=0,10", "1", "5", "2", "8"});
}

int error_of(const std::function<void()>& action)
{
    try {
        action();
    } catch (const client::Error& error) {
        return error.code().value();
    }
    return 0;
}

class SamePicture : public testing::TestWithParam<std::string> {};

TEST_P(SamePicture, FromTheShellCAndCppOnEveryLayer)
{
    const Daemon daemon(panel_config(GetParam()));
    const client::Panel panel = panel_of(daemon);
    const int unit = panel.columns() > 0 ? 1 : 8;
    const pixel::Image blank = daemon.glass(GetParam());
    draw_scene(daemon, unit);
    const pixel::Image wanted = daemon.glass(GetParam());
    ASSERT_NE(wanted, blank);
    const auto expect_glass = [&](const pixel::Image& picture, const char* way) {
        panel.wait();
        EXPECT_EQ(difference(daemon.glass(GetParam()), picture), "") << way;
    };

    must(daemon, {"clear"});
    const Outcome in_c = run({DRAW_SCENE}, daemon.environment());
    EXPECT_EQ(in_c.status, 0) << in_c.err;
    expect_glass(wanted, "C");

    must(daemon, {"clear"});
    draw_scene(Canvas(panel), unit);
    expect_glass(wanted, "bottom layer");

    must(daemon, {"clear"});
    {
        const Canvas overlay = Canvas::overlay(panel);
        draw_scene(overlay, unit);
        expect_glass(wanted, "overlay");
    }
    expect_glass(blank, "after the overlay");

    std::vector formats{unit == 1 ? Format::text : Format::gray8};
    if (unit > 1 && panel.levels() == 2)
        formats.insert(formats.end(), {Format::mono1, Format::rgb565, Format::xrgb8888});
    for (const Format format : formats) {
        const client::Surface surface(panel, format);
        draw_scene(Canvas(surface), unit);
        expect_glass(blank, "before the commit");
        surface.commit();
        expect_glass(wanted, "surface");
    }
}

INSTANTIATE_TEST_SUITE_P(Panels, SamePicture,
                         testing::Values("st7565r", "ssd1306", "st7529", "ks0073"));

TEST(DrawLibrary, KeepsToTheRowsThatACellHas)
{
    const Daemon daemon(panel_config("ks0073") + "cell_height = 7");
    draw_scene(daemon, 1);
    const pixel::Image wanted = daemon.glass("ks0073");
    const client::Panel panel = panel_of(daemon);
    EXPECT_EQ(panel.cell_height(), 7);
    draw_scene(Canvas(panel), 1);
    panel.wait();
    EXPECT_EQ(difference(daemon.glass("ks0073"), wanted), "");
}

TEST(DrawLibrary, LeavesTheRestOfASurfaceAsItIs)
{
    const Daemon daemon(panel_config("st7565r"));
    const client::Surface colours(panel_of(daemon), Format::xrgb8888);
    colours.row<std::uint32_t>(0)[2] = 0xff0000;
    Canvas(colours).draw_bar(100, Rect{3, 0, 2, 1});
    EXPECT_EQ(colours.row<std::uint32_t>(0)[2], 0xff0000U);
    EXPECT_EQ(colours.row<std::uint32_t>(0)[3] & 0xffffffU, 0U);

    const client::Surface bits(panel_of(daemon), Format::mono1);
    Canvas(bits).draw_bar(100, Rect{3, 1, 2, 1});
    EXPECT_EQ(bits.row(1)[0], 0b11100111);
}

TEST(DrawLibrary, KeepsCharactersThatHaveAGlyph)
{
    const Daemon daemon(panel_config("ks0073"));
    const client::Surface surface(panel_of(daemon), Format::text, {0, 0, 6, 1});
    surface.define_glyph(1, {1, 2, 3});
    surface.define_glyph(U'℃', {4, 5, 6});
    const Canvas canvas(surface);
    EXPECT_TRUE(canvas.draw_text("\x01\x02℃℉"));
    EXPECT_EQ(std::u32string(surface.row<char32_t>(0), 6), U"\x01℃°F  ");
    canvas.set_invert(true);
    EXPECT_EQ(error_of([&] { canvas.draw_text("℃"); }), ENOTSUP);
}

TEST(DrawLibrary, SlidesAMarqueeWhoseTextChangesUntilItIsDrawnOver)
{
    const Daemon daemon(panel_config("ks0073"));
    const client::Surface surface(panel_of(daemon), Format::text, {0, 0, 4, 1});
    const Canvas canvas(surface);
    canvas.set_overflow(client::Overflow::marquee);
    int tick = 0;
    EXPECT_TRUE(eventually([&] {
        canvas.draw_text(fmt::format("abcdef {}", ++tick));
        return surface.row<char32_t>(0)[0] != U'a';
    }));
    const char32_t first = surface.row<char32_t>(0)[0];
    EXPECT_TRUE(
        eventually([&] { return canvas.animate() && surface.row<char32_t>(0)[0] != first; }));
    canvas.clear(Rect{1, 0, 1, 1});
    EXPECT_EQ(canvas.animate(), std::nullopt);
}

TEST(DrawLibrary, TellsOfACutAndOfTheGrid)
{
    const Daemon daemon(panel_config("st7565r"));
    const Canvas canvas(panel_of(daemon));
    canvas.set_size(20);
    EXPECT_EQ(canvas.grid().columns, 12);
    EXPECT_EQ(canvas.grid(Rect{0, 0, 128, 45}).rows, 2);
    EXPECT_TRUE(canvas.draw_text("1\n2\n3"));
    EXPECT_FALSE(canvas.draw_text("1\n2\n3\n4"));
}

TEST(DrawLibrary, MeasuresTheWidthThatATextNeeds)
{
    const Daemon daemon(panel_config("st7565r"));
    const Canvas canvas(panel_of(daemon));
    EXPECT_EQ(canvas.text_width(""), 0);
    EXPECT_EQ(canvas.text_width("one\nthree  \n\33[1mtwo"), 30);
    EXPECT_EQ(canvas.text_width(std::string(50, 'x')), 300);

    canvas.set_font("DejaVu Sans");
    canvas.set_overflow(client::Overflow::cut);
    const int width = canvas.text_width("Will it fit");
    EXPECT_TRUE(canvas.draw_text("Will it fit", Rect{0, 0, width, 20}));
    EXPECT_FALSE(canvas.draw_text("Will it fit", Rect{0, 0, width - 1, 20}));
}

TEST(DrawLibrary, RefusesBadInputAndKeepsTheFirstMessage)
{
    const Daemon daemon(panel_config("st7565r"));
    const Canvas canvas(panel_of(daemon));
    for (const Rect area : {Rect{-1, 0, 8, 8}, {0, 0, 0, 8}, {121, 0, 8, 8}, {1, 1, INT_MAX, 8}})
        EXPECT_EQ(error_of([&] { canvas.clear(area); }), EINVAL);
    EXPECT_THAT(lcdfb_last_error(), HasSubstr("128x64 dots"));
    EXPECT_EQ(error_of([&] { canvas.set_font("No Such Family"); }), EINVAL);
    EXPECT_EQ(error_of([&] { canvas.set_size(0); }), EINVAL);
    EXPECT_EQ(error_of([&] { canvas.draw_bar(101); }), EINVAL);
    EXPECT_EQ(error_of([&] { canvas.draw_graph({1}, {}, 2, 1); }), EINVAL);
    EXPECT_EQ(error_of([&] { canvas.surface(); }), ENOTSUP);
    EXPECT_EQ(lcdfb_canvas_draw_text(canvas.get(), nullptr, nullptr), -1);
    EXPECT_TRUE(canvas.draw_text("The style is as it was"));

    const Outcome in_c = run({DRAW_SCENE}, {daemon.environment().front(), "LCDFB_PANEL=absent"});
    expect_refusal(in_c, 1, "absent");
}

} // namespace
} // namespace lcdfb::test
