#include "board.hpp"
#include "status/default_pages.hpp"
#include "status/screen.hpp"
#include "status/values.hpp"
#include "support/daemon.hpp"

#include <gmock/gmock.h>

namespace lcdfb::test {
namespace {

using namespace std::chrono_literals;
using status::Kind;
using status::Line;

std::string wired(const std::string& module)
{
    const std::string wiring =
        module.starts_with("hd44780")
            ? "interface = 'pcf8574'\ndevice = '/dev/i2c-1'\naddress = 0x27\n"
            : "interface = 'spi4'\ndevice = '/dev/spidev0.0'\npins = { dc = 24, reset = 25 }\n";
    return "[panel.front]\nmax_fps = 0\nmodule = '" + module + "'\n" + wiring;
}

struct ScreenRig {
    explicit ScreenRig(const std::string& module) : daemon(wired(module)) {}

    client::Screenshot show(const std::vector<Line>& lines, bool is_new_page = true)
    {
        screen.show(lines, is_new_page);
        panel.wait();
        return panel.screenshot();
    }

    Daemon daemon;
    client::Panel panel = client::Client(daemon.runtime_dir().c_str()).find_panel();
    status::Screen screen{panel};
};

class DefaultPages : public testing::TestWithParam<const char*> {};

TEST_P(DefaultPages, ShowEveryValueAndFit)
{
    ScreenRig rig(GetParam());
    const status::Shape shape = rig.screen.shape();
    std::vector<status::Page> pages = status::default_pages(shape);
    pages.push_back(status::undervoltage_page(shape));

    FakeBoard board;
    board.root.write("proc/sys/kernel/hostname", "pi\n");
    board.addresses = {{"eth0", "10.0.0.2"}};
    status::Values values(board.host(), {});
    Deadline now;
    values.start(pages, now);
    for (int second = 1; second < 200; second += 9) {
        board.set_ticks(second, 0);
        board.set_traffic(second * 100'000, second * 2048);
        values.tick(now += 9s);
    }

    std::string all;
    for (const status::Page& page : pages) {
        const std::vector<Line> lines = values.fill(page, now);
        ASSERT_LE(std::ssize(lines), shape.lines);
        for (const Line& line : lines)
            all += line.label + " " + line.text + " ";
        const client::Screenshot glass = rig.show(lines);
        EXPECT_EQ(rig.screen.next_slide(), std::nullopt) << all;

        int ink = 0;
        int ink_at_edge = 0;
        for (int i = 0; i < std::ssize(glass.pixels); ++i) {
            const int x = i % glass.width;
            const int y = i / glass.width;
            const bool is_edge = x % (glass.width - 1) == 0 || y % (glass.height - 1) == 0;
            const int level = std::abs(glass.pixels[i] - rig.panel.paper());
            ink += level;
            ink_at_edge += is_edge ? level : 0;
        }
        EXPECT_GT(ink, 0) << all;
        if (!shape.has_cells) {
            EXPECT_EQ(ink_at_edge, 0) << all;
            EXPECT_LT(ink, 255 * std::ssize(glass.pixels) * 3 / 10) << all;
        }
    }
    for (const char* text : {"pi", "10.0.0.2", "100%", "49°C", "25%", "Disk", "98KB/s", "3d 4h"})
        EXPECT_THAT(all, testing::HasSubstr(text));
}

INSTANTIATE_TEST_SUITE_P(Panels, DefaultPages,
                         testing::Values("hd44780-8x2", "hd44780-16x1", "hd44780-16x2",
                                         "hd44780-40x2", "hd44780-20x4", "ssd1306-64x48",
                                         "ssd1306-72x40", "ssd1306-128x32", "ssd1306",
                                         "sh1107-64x128", "ssd1322", "ssd1327", "MI160160L-G"));

TEST(StatusScreen, LinesUpLabelsAndMeters)
{
    ScreenRig rig("hd44780-20x4");
    EXPECT_EQ(rig.show({{Kind::text, "Tea", "hot"},
                        {Kind::bar, "A", "50%", {50}},
                        {Kind::bar, "Tank", "7", {7}, status::Range{-5, 5}},
                        {Kind::bar, "B", "?", {std::nullopt}}})
                  .text,
              "Tea              hot\n"
              "A    █████▌      50%\n"
              "Tank ███████████   7\n"
              "B                  ?\n");
}

TEST(StatusScreen, LeavesNothingOfAnEarlierValue)
{
    ScreenRig rig("ssd1306");
    const auto lines = [](const std::string& label, const std::string& text, double number) {
        return std::vector<Line>{{Kind::text, label, text},
                                 {Kind::big, label, text, {}, {}, 1},
                                 {Kind::bar, label, text, {number}},
                                 {Kind::bar, "B", "1", {1}},
                                 {Kind::graph, "", text, {number, -1e308}, {}, 1}};
    };
    const std::vector<std::uint8_t> fresh = rig.show(lines("A", "1", 1)).pixels;
    for (const std::string& label : {std::string("Longer"), std::string(30, 'W')}) {
        for (const std::string& text : {std::string(), std::string("88"), std::string(60, 'W')}) {
            EXPECT_NE(rig.show(lines(label, text, 1e308), false).pixels, fresh);
            EXPECT_EQ(rig.show(lines("A", "1", 1), false).pixels, fresh) << label << text;
            EXPECT_EQ(rig.screen.next_slide(), std::nullopt);
        }
    }
}

TEST(StatusScreen, SlidesALongLineAndCommitsOnlyChanges)
{
    ScreenRig rig("hd44780-16x2");
    const std::vector<Line> lines{{.text = "twenty letters long."}, {.text = "short"}};
    rig.show(lines);
    EXPECT_EQ(rig.screen.overhang(), 4);
    EXPECT_NE(rig.screen.next_slide(), std::nullopt);
    rig.show(lines, false);
    const std::uint64_t frames = rig.panel.stats().frames;
    rig.show(lines, false);
    EXPECT_EQ(rig.panel.stats().frames, frames);

    rig.show({{.text = "short"}});
    EXPECT_EQ(rig.screen.overhang(), 0);
    EXPECT_EQ(rig.screen.next_slide(), std::nullopt);
}

} // namespace
} // namespace lcdfb::test
