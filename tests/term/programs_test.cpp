// Other people's programs, on the simulated glass.

#include "running.hpp"
#include "screens.hpp"

#include <csignal>

namespace lcdfb::test {
namespace {

constexpr draw::Room lcd{.width = 128, .height = 64};

constexpr std::string_view curses_menu = R"(
import curses, sys

def choose(screen):
    curses.curs_set(0)
    chosen = 0
    while True:
        screen.box()
        for row, name in enumerate(["Wifi", "Off"]):
            screen.addstr(row + 1, 2, name, curses.A_REVERSE if row == chosen else 0)
        key = screen.getch()
        if key == ord("\n"):
            return 10 + chosen
        chosen += key == curses.KEY_DOWN

sys.exit(curses.wrapper(choose))
)";

/// The bytes that draw that menu, with no help from curses.
std::string drawn_menu(int columns, int rows, int chosen)
{
    std::string bytes;
    for (int row = 0; row < rows; ++row) {
        const bool is_edge = row == 0 || row == rows - 1;
        bytes += !is_edge ? "│" : row == 0 ? "┌" : "└";
        for (int column = 2; column < columns; ++column)
            bytes += is_edge ? "─" : " ";
        bytes += !is_edge ? "│" : row == 0 ? "┐" : "┘";
    }
    return bytes + fmt::format("\x1b[2;3H\x1b[{}mWifi\x1b[3;3H\x1b[0;{}mOff", chosen == 0 ? 7 : 0,
                               chosen == 1 ? 7 : 0);
}

bool contains(const pixel::Image& glass, const pixel::Image& part)
{
    for (int y = 0; y + part.height <= glass.height; ++y) {
        for (int x = 0; x + part.width <= glass.width; ++x) {
            if (part_of(glass, {x, y, part.width, part.height}) == part)
                return true;
        }
    }
    return false;
}

/// The letters in the smallest font, without the gaps after and below them.
pixel::Image word(const std::string& letters, bool is_reversed)
{
    return part_of(painted(lcd, (is_reversed ? "\x1b[7m" : "") + letters).dots,
                   {0, 0, static_cast<int>(letters.size()) * 4 - 1, 5});
}

TEST(TermPrograms, ACursesMenuFollowsTheKeysInAnyLocale)
{
    const Daemon daemon(panel_config("st7565r"));
    for (const char* locale : {"LC_ALL=C.UTF-8", "LC_ALL=C"}) {
        Process menu(term_with({"--", "python3", "-c", std::string(curses_menu)}),
                     {daemon.environment().front(), locale});
        for (const int chosen : {0, 1}) {
            const pixel::Image wanted = painted(lcd, drawn_menu(32, 10, chosen)).dots;
            ASSERT_TRUE(eventually([&] { return daemon.glass("st7565r") == wanted; })) << locale;
            menu.write(chosen == 0 ? "\x1b[B" : "\r");
        }
        EXPECT_EQ(menu.wait().status, 11);
        EXPECT_EQ(daemon.glass("st7565r"), pixel::Image(128, 64));
    }
}

TEST(TermPrograms, ACursesMenuFitsTheSlotsOfACharacterPanel)
{
    const Daemon daemon(panel_config("ks0073"));
    Process menu(term_with({"--", "python3", "-c", std::string(curses_menu)}),
                 daemon.environment());
    EXPECT_TRUE(comes_to_match(daemon, "┌-{18}┐.*Off +\\|\\|└-{18}┘"));
    // The blank row at the bottom of a letter is dark where the letter is reversed.
    const auto is_reversed = [&](int row) {
        return is_all(daemon.glass("ks0073"), {10, row * 8 + 7, 15, 1}, pixel::black);
    };
    EXPECT_TRUE(eventually([&] { return is_reversed(1) && !is_reversed(2); }));
    menu.write("\x1b[B");
    EXPECT_TRUE(eventually([&] { return is_reversed(2) && !is_reversed(1); }));
}

TEST(TermPrograms, HtopShowsItsHeadingsAProcessAndItsKeys)
{
    const Daemon daemon(panel_config("st7565r"));
    // The usual meters would take more rows on a machine with more cores.
    const std::string settings =
        daemon.folder().write("htoprc", "fields=48 0\nleft_meters=Memory\nleft_meter_modes=1\n"
                                        "right_meters=Uptime\nright_meter_modes=2\n");
    Process htop(term_with({"--", "htop", "--pid", "1"}),
                 {daemon.environment().front(), "HTOPRC=" + settings});
    EXPECT_TRUE(eventually([&] {
        const pixel::Image glass = daemon.glass("st7565r");
        return contains(glass, word("Uptime", false)) && contains(glass, word("USER", true)) &&
               contains(glass, word(" 1 ", true)) && contains(glass, word("F1", false)) &&
               contains(glass, word("Help", true));
    }));
    htop.write("q");
    EXPECT_EQ(htop.wait().status, 0);
    EXPECT_EQ(daemon.glass("st7565r"), pixel::Image(128, 64));
}

TEST(TermPrograms, WatchReplacesItsPage)
{
    const Daemon daemon(panel_config("ks0073"));
    const std::string page = daemon.folder().write("page", "a long first page\nof two lines\n");
    Process watch(term_with({"--", "watch", "-t", "-n", "0.1", "cat", page}), daemon.environment());
    EXPECT_TRUE(comes_to_match(daemon, "a long first page\\|of two lines"));
    daemon.folder().write("page", "21°C\n");
    EXPECT_TRUE(comes_to_match(daemon, "21°C"));
    watch.signal(SIGTERM);
    watch.wait();
    EXPECT_TRUE(comes_to_match(daemon, ""));
}

} // namespace
} // namespace lcdfb::test
