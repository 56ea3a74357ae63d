#include "base/file.hpp"
#include "board.hpp"
#include "support/daemon.hpp"

#include <gmock/gmock.h>
#include <lcdfb.hpp>
#include <sys/stat.h>
#include <sysexits.h>

#include <csignal>

namespace lcdfb::test {
namespace {

using testing::HasSubstr;

constexpr std::string_view three_pages = R"(seconds = 0
    [[page]]
    rows = ["one"]
    [[page]]
    rows = ["two"]
    [[page]]
    rows = ["three"])";

std::string cells(std::string_view size = "20x4")
{
    return fmt::format("[panel.front]\nmodule = 'hd44780-{}'\ninterface = 'pcf8574'\n"
                       "device = '/dev/i2c-1'\naddress = 0x27\n",
                       size);
}

constexpr std::string_view oled = "[panel.front]\nmodule = 'ssd1306'\ninterface = 'i2c'\n"
                                  "device = '/dev/i2c-1'\naddress = 0x3c\n";

client::Panel front_of(const Daemon& daemon)
{
    return client::Client(daemon.runtime_dir().c_str()).find_panel();
}

Process start_status(const Daemon& daemon, std::string_view settings)
{
    return Process(
        {program("lcdfb-status"), "--config", daemon.folder().write("status.toml", settings)},
        daemon.environment());
}

testing::AssertionResult comes_to_show(const Daemon& daemon, std::string_view text)
{
    std::string glass;
    if (eventually(
            [&] { return (glass = front_of(daemon).screenshot().text).find(text) != glass.npos; }))
        return testing::AssertionSuccess();
    return testing::AssertionFailure() << "the glass shows:\n" << glass;
}

bool has_ink(const Daemon& daemon)
{
    return std::ranges::count(front_of(daemon).screenshot().pixels, 255) > 0;
}

/// Whether it is in ppoll() with no time limit, which /proc shows as a null third argument.
bool sleeps_for_good(const Process& process)
{
    const auto call = split(slurp(fmt::format("/proc/{}/syscall", process.pid())), ' ');
    return call.size() > 3 && call[2] == "0x3" && call[3] == "0x0";
}

TEST(StatusProgram, ShowsAUsersPageAndNeverExpandsAValue)
{
    const Daemon daemon(cells());
    Process status = start_status(daemon, R"toml(
        [value.tea]
        command = 'printf "\033[2J{ip}\f\$(id)"'
        [value.stuck]
        command = "sleep 600"
        timeout = 600
        [[page]]
        rows = ["Tea {tea}", "{stuck}", { bar = "disk" }, { graph = "cpu" }])toml");
    EXPECT_TRUE(comes_to_show(daemon, "Tea {ip} $(id)      \n...                 \n"));

    status.signal(SIGTERM);
    const Outcome outcome = status.wait();
    EXPECT_EQ(outcome.status, 0);
    EXPECT_EQ(outcome.err, "");
    EXPECT_TRUE(eventually([&] { return front_of(daemon).full_status().surfaces == 0; }));
}

TEST(StatusProgram, SaysOnceWhyAValueFails)
{
    const Daemon daemon(cells());
    Process status = start_status(daemon, R"(
        value.tea = { command = "echo no kettle >&2; exit 7", every = 0.1 }
        page.rows = ["Tea {tea}", { graph = "tea" }])");
    EXPECT_TRUE(comes_to_show(daemon, "Tea ?"));
    status.signal(SIGINT);
    EXPECT_THAT(split(status.wait().err, '\n'),
                testing::ElementsAre(HasSubstr("status 7 and said 'no kettle'")));
}

TEST(StatusProgram, TurnsByKeyAndLiesBelowOtherLayers)
{
    const Daemon daemon(cells());
    const client::Panel panel = front_of(daemon);
    const client::Surface notice(panel, client::Format::text, {5, 0, 3, 1});
    notice.set_text("(!)");
    notice.commit();

    const Process status = start_status(daemon, three_pages);
    ASSERT_TRUE(comes_to_show(daemon, "one  (!)"));
    for (const auto& [key, page] : {std::pair("down", "two"),
                                    {"right", "three"},
                                    {"enter", "one"},
                                    {"up", "three"},
                                    {"left", "two"}}) {
        panel.press("escape");
        panel.press(key);
        ASSERT_TRUE(comes_to_show(daemon, page)) << key;
    }
}

TEST(StatusProgram, TurnsTheDefaultPagesByTime)
{
    const Daemon daemon(cells("16x2"));
    const FakeBoard board;
    const Process status({ON_BOARD, board.root.path(), "seconds = 0.3"}, daemon.environment());
    for (const char* text : {"raspberrypi     \nno network", "Temperature 49°C", "3d 4h"})
        EXPECT_TRUE(comes_to_show(daemon, text));
}

TEST(StatusProgram, SlidesALongLineToItsEndBeforeItTurns)
{
    const Daemon daemon(cells("16x2"));
    const Process status =
        start_status(daemon, "seconds = 0.1\n[[page]]\n"
                             "rows = ['seventeen letters']\n[[page]]\nrows = ['a']");
    EXPECT_TRUE(comes_to_show(daemon, "eventeen letters"));
}

TEST(StatusProgram, PutsAWarningBeforeAUsersPages)
{
    const Daemon daemon(cells());
    const FakeBoard board;
    const Process status({ON_BOARD, board.root.path(), std::string(three_pages)},
                         daemon.environment());
    ASSERT_TRUE(comes_to_show(daemon, "one"));
    board.set_undervoltage(true);
    ASSERT_TRUE(comes_to_show(daemon, "Undervoltage"));
    front_of(daemon).press("down");
    EXPECT_TRUE(comes_to_show(daemon, "one"));
}

TEST(StatusProgram, SleepsWithABlankPictureWhileAnOledIsDark)
{
    const Daemon daemon(std::string(oled) + "dark_after = 1\n");
    Process status = start_status(daemon, "value.tea = { command = 'sleep 600', timeout = 600 }\n"
                                          "page.rows = ['{tea}']");
    const std::string children = fmt::format("/proc/{0}/task/{0}/children", status.pid());
    ASSERT_TRUE(eventually([&] { return sleeps_for_good(status); }));
    EXPECT_TRUE(
        eventually([&] { return read_file_if_present(children, 99).value_or("").empty(); }));

    status.signal(SIGSTOP);
    const client::Panel panel = front_of(daemon);
    const client::Hold lit(panel, client::Control::power, 1);
    panel.wait();
    EXPECT_FALSE(has_ink(daemon));
    status.signal(SIGCONT);
    EXPECT_TRUE(eventually([&] { return has_ink(daemon); }));
    status.signal(SIGTERM);
    EXPECT_EQ(status.wait().status, 0);
}

TEST(StatusProgram, GoesOnWhileAnLcdIsOnlyUnlit)
{
    const Daemon daemon(cells() + "dark_after = 1\n");
    const std::string file = daemon.folder().write("kettle", "cold");
    const Process status = start_status(
        daemon,
        fmt::format("value.tea = {{ file = '{}', every = 0.1 }}\npage.rows = ['{{tea}}']", file));
    const client::Panel panel = front_of(daemon);
    ASSERT_TRUE(eventually([&] { return panel.full_status().dark != nullptr; }));
    replace_file(file, "hot");
    EXPECT_TRUE(comes_to_show(daemon, "hot"));

    panel.set_power(false);
    EXPECT_TRUE(eventually([&] { return sleeps_for_good(status); }));
}

TEST(StatusProgram, OutlastsTheDaemonAndItsReloads)
{
    Daemon daemon(cells());
    daemon.stop();
    Process status = start_status(daemon, three_pages);
    ASSERT_TRUE(eventually([&] { return status.err().find("waiting") != std::string::npos; }));
    daemon.start();
    ASSERT_TRUE(comes_to_show(daemon, "one"));

    daemon.send_reload(oled);
    ASSERT_TRUE(eventually([&] { return front_of(daemon).columns() == 0 && has_ink(daemon); }));
    daemon.stop();
    daemon.folder().write("lcdfb.toml", cells("16x2"));
    daemon.start();
    ASSERT_TRUE(comes_to_show(daemon, "one             \n"));
    front_of(daemon).press("down");
    EXPECT_TRUE(comes_to_show(daemon, "two"));
}

TEST(StatusProgram, RefusesWhatARestartWouldNotMend)
{
    const Daemon daemon(panel_config("ssd1306") + panel_config("ks0073"));
    const std::string empty = daemon.folder().write("empty.toml", "");
    const std::vector<std::tuple<Arguments, int, std::string>> cases{
        {{"--config", daemon.folder() / "none.toml"}, EX_CONFIG, "none.toml: No such file"},
        {{"--config", daemon.folder().write("bad.toml", "\na = 1")}, EX_CONFIG, "bad.toml:2: a:"},
        {{"--config", empty}, EX_CONFIG, "choose one with -p"},
        {{"--config", empty, "-p", "back"}, EX_CONFIG, "back"},
        {{"--page"}, 2, "see `lcdfb-status --help`"},
    };
    for (auto [command, status, message] : cases) {
        command.insert(command.begin(), program("lcdfb-status"));
        const Outcome outcome = run(command, daemon.environment());
        EXPECT_EQ(outcome.status, status) << message;
        EXPECT_THAT(outcome.err, HasSubstr(message));
    }
}

} // namespace
} // namespace lcdfb::test
