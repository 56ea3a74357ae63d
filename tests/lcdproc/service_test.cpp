#include "base/error.hpp"
#include "glass.hpp"
#include "server/limits.hpp"

#include <sys/socket.h>

#include <csignal>
#include <filesystem>
#include <future>
#include <list>

namespace lcdfb::test {
namespace {

using testing::HasSubstr;
using testing::StartsWith;

/// Returns once the server has answered it all.
void put_up(LcdprocClient& client, std::string_view text)
{
    client.send(fmt::format(
        "hello\nscreen_add s\nwidget_add s w string\nwidget_set s w 1 1 {{{}}}\n", text));
    EXPECT_THAT(client.reply(), StartsWith("connect LCDproc"));
    for (int replies = 0; replies < 3; ++replies)
        EXPECT_EQ(client.reply(), "success");
}

std::string repeated(std::string_view line, int count)
{
    std::string lines;
    while (count-- > 0)
        lines += line;
    return lines;
}

class LcdprocService : public testing::Test {
protected:
    Outcome start_with(const Arguments& flags) const
    {
        Arguments command{program("lcdfb-lcdproc"), "--listen", "127.0.0.1:0", "--config",
                          "/dev/null"};
        command.insert(command.end(), flags.begin(), flags.end());
        return run(command, daemon.environment());
    }

    Daemon daemon{character_panel()};
};

TEST_F(LcdprocService, IsALayerAmongOthers)
{
    ASSERT_EQ(daemon.ctl({"text", "below"}).status, 0);
    LcdprocServer server(daemon);
    LcdprocClient client(server.port());
    put_up(client, "Grüße");
    EXPECT_TRUE(shows_row(daemon, "Grüße "));
    {
        const Process above({program("lcdfbctl"), "text", "--for", "600", "above"},
                            daemon.environment());
        EXPECT_TRUE(shows_row(daemon, "above"));
    }
    EXPECT_TRUE(shows_row(daemon, "Grüße "));
    EXPECT_EQ(client.ask("bye"), LcdprocClient::closed);
    EXPECT_TRUE(shows_row(daemon, "below"));
}

TEST_F(LcdprocService, TakesThePanelsKeysOverARestart)
{
    LcdprocServer server(daemon);
    LcdprocClient client(server.port());
    put_up(client, "first");
    EXPECT_EQ(client.event(), "listen s");
    EXPECT_EQ(client.ask("client_add_key F1 Up"), "success");
    ASSERT_EQ(daemon.ctl({"press", "f1", "up"}).status, 0);
    EXPECT_EQ(client.event(), "key F1");
    EXPECT_EQ(client.event(), "key Up");

    daemon.stop();
    daemon.start();
    ASSERT_TRUE(shows_row(daemon, "first"));
    ASSERT_EQ(daemon.ctl({"press", "long-f1"}).status, 0);
    EXPECT_EQ(client.event(), "key F1");
}

TEST_F(LcdprocService, LeavesADarkPanelDarkUntilAKeyWakesIt)
{
    const Daemon night(character_panel() + "dark_hours = '00:00-24:00'\n");
    const auto why_dark = [&] {
        return proxy::Client(night.runtime_dir()).find_panel("lcd").status().dark;
    };
    LcdprocServer server(night);
    LcdprocClient client(server.port());
    put_up(client, "first");
    EXPECT_EQ(client.event(), "listen s");
    EXPECT_EQ(client.ask("client_add_key A B"), "success");
    EXPECT_EQ(client.ask("backlight on"), "success");
    ASSERT_TRUE(shows_row(night, "first"));
    EXPECT_EQ(why_dark(), "dark_hours");

    ASSERT_EQ(night.ctl({"press", "a", "b"}).status, 0);
    EXPECT_EQ(client.event(), "key B");
    EXPECT_EQ(why_dark(), std::nullopt);
}

TEST_F(LcdprocService, WaitsForTheDaemonAndOutlastsIt)
{
    daemon.stop();
    LcdprocServer server(daemon);
    LcdprocClient client(server.port());
    ASSERT_TRUE(
        eventually([&] { return server.process().err().find("waiting") != std::string::npos; }));
    daemon.start();
    put_up(client, "first");
    EXPECT_EQ(client.ask("backlight off"), "success");
    EXPECT_TRUE(shows_row(daemon, "first"));

    daemon.stop();
    EXPECT_EQ(client.ask("widget_set s w 1 1 second"), "success");
    daemon.start();
    EXPECT_TRUE(shows_row(daemon, "second"));
    EXPECT_TRUE(eventually([&] { return backlight_of(daemon) == 0; }));

    daemon.send_reload(character_panel("hd44780-16x2"));
    EXPECT_TRUE(shows(daemon, Rows{"second          ", std::string(16, ' ')}));
    EXPECT_THAT(client.ask("hello"), HasSubstr("wid 16 hgt 2"));
}

TEST_F(LcdprocService, GoesOnAnsweringWhileTheDaemonHangs)
{
    LcdprocServer server(daemon);
    LcdprocClient client(server.port());
    put_up(client, "first");
    ASSERT_TRUE(shows_row(daemon, "first"));
    const auto hang_with = [&](const char* command) {
        const std::size_t logged = server.process().err().size();
        daemon.process().signal(SIGSTOP);
        EXPECT_EQ(client.ask(command), "success");
        return eventually([&] {
            return server.process().err().find("not answered", logged) != std::string::npos;
        });
    };

    ASSERT_TRUE(hang_with("widget_set s w 1 1 second"));
    EXPECT_EQ(client.ask("widget_set s w 1 1 third"), "success");
    daemon.process().signal(SIGCONT);
    EXPECT_TRUE(shows_row(daemon, "third"));

    ASSERT_TRUE(hang_with("widget_set s w 1 1 fourth"));
    EXPECT_EQ(server.stop().status, 0);
    daemon.process().signal(SIGCONT);
}

TEST_F(LcdprocService, StaysBelowALaterLayerAfterARestart)
{
    LcdprocServer server(daemon);
    LcdprocClient client(server.port());
    put_up(client, "screen");
    ASSERT_TRUE(shows_row(daemon, "screen"));
    const Process marquee({program("lcdfbctl"), "text", "--row", "4", "--marquee", "X"},
                          daemon.environment());
    ASSERT_TRUE(shows_row(daemon, "X"));

    server.process().signal(SIGSTOP);
    daemon.stop();
    daemon.start();
    ASSERT_TRUE(shows_row(daemon, "X"));
    server.process().signal(SIGCONT);
    ASSERT_TRUE(shows_row(daemon, "screen"));
    EXPECT_THAT(screenshot_of(daemon).text.at(3), StartsWith("X"));
}

TEST_F(LcdprocService, LeavesItsGoodbyeButNoCursorOrDarkness)
{
    LcdprocServer server(daemon, std::string(quiet_lcdd_conf) + "GoodBye=\" Bye\"");
    LcdprocClient client(server.port());
    put_up(client, "text");
    ASSERT_TRUE(shows_row(daemon, "text"));
    const auto cursor_shows = [&] { return screenshot_of(daemon).gray.at(97, 31) == pixel::black; };
    client.send("screen_set s -backlight off -cursor_x 20 -cursor_y 4 -cursor under\n");
    EXPECT_TRUE(eventually([&] { return cursor_shows() && backlight_of(daemon) == 0; }));

    EXPECT_EQ(server.stop().status, 0);
    EXPECT_EQ(client.event(), "listen s");
    EXPECT_EQ(client.event(), "ignore s");
    EXPECT_TRUE(shows_row(daemon, " Bye"));
    EXPECT_TRUE(eventually([&] { return !cursor_shows() && backlight_of(daemon) == 100; }));
    daemon.stop();
    EXPECT_FALSE(std::filesystem::exists(daemon.state_dir() + "/state.jsonl"));
}

TEST_F(LcdprocService, ReadsAFileFromWindows)
{
    std::string utf16 = "\xff\xfe";
    for (const char latin1 :
         std::string("[SERVER]\r\nhello=\"Gr\xfc\xdf Gott\"\r\n[hd44780]\r\n[lirc]\r\n"))
        utf16 += {latin1, '\0'};
    LcdprocServer server(daemon, utf16);
    EXPECT_TRUE(shows_row(daemon, "Grüß Gott"));
    EXPECT_THAT(server.stop().err, HasSubstr("drives the panel: [hd44780], [lirc]\n"));
}

TEST_F(LcdprocService, LogsACharacterThatBecomesAQuestionMark)
{
    LcdprocServer server(daemon);
    LcdprocClient client(server.port());
    put_up(client, "שם");
    EXPECT_TRUE(shows_row(daemon, "??"));
    EXPECT_THAT(server.stop().err, HasSubstr("'ש' (U+05E9) shows as '?'"));
}

TEST_F(LcdprocService, ListensOnIpv6)
{
    if (!std::filesystem::exists("/proc/net/if_inet6") ||
        slurp("/proc/net/if_inet6").find(" lo") == std::string::npos)
        GTEST_SKIP() << "this machine has no IPv6";
    const LcdprocServer server(daemon, quiet_lcdd_conf, "[::1]");
    LcdprocClient client(server.port(), "::1");
    put_up(client, "six");
    EXPECT_TRUE(shows_row(daemon, "six"));
}

TEST_F(LcdprocService, SaysWhyItCannotStart)
{
    const LcdprocServer first(daemon);
    const auto expect_failure = [&](const Arguments& flags, int status, const char* message) {
        const Outcome outcome = start_with(flags);
        EXPECT_EQ(outcome.status, status) << outcome.err;
        EXPECT_THAT(outcome.err, HasSubstr(message));
    };
    expect_failure({"-p", "lcf"}, 1, "there is no panel 'lcf'");
    expect_failure({"-p", "lcf"}, 1, " lcd\n");
    expect_failure({"--charset", "koi9"}, 2, "there is no charset 'koi9'");
    expect_failure({"--listen", "13666"}, 2, "is not ADDRESS:PORT");
    expect_failure({"--listen", fmt::format("127.0.0.1:{}", first.port())}, 1, "such as LCDd");
    expect_failure({"--input", "/dev/null"}, 1, "/dev/null is no input device");
}

TEST_F(LcdprocService, RefusesAClientTooManyAndServesTheRest)
{
    const LcdprocServer server(daemon);
    std::list<LcdprocClient> clients;
    while (clients.size() <= lcdproc::limits::clients)
        clients.emplace_back(server.port());
    EXPECT_THAT(clients.back().reply(), StartsWith("huh? Too many clients"));
    EXPECT_EQ(clients.back().reply(), LcdprocClient::closed);

    clients.front().send(std::string(lcdproc::limits::line_bytes + 1, 'x'));
    EXPECT_EQ(clients.front().reply(), LcdprocClient::closed);
    EXPECT_THAT(LcdprocClient(server.port()).ask("hello"), StartsWith("connect"));
}

TEST_F(LcdprocService, AClientThatNeverReadsIsServedAndStallsNobody)
{
    const LcdprocServer server(daemon);
    LcdprocClient deaf(server.port());
    LcdprocClient other(server.port());
    put_up(deaf, "before");
    other.ask("hello");

    // Each line is echoed, and together they are more than the kernel's buffers hold.
    auto flood = std::async(std::launch::async, [&] {
        deaf.send(repeated("test_func " + std::string(8000, 'x') + "\n", 1000));
        deaf.send("widget_set s w 1 1 after\n");
    });
    do {
        ASSERT_EQ(other.ask("noop"), "noop complete");
    } while (flood.wait_for(std::chrono::milliseconds(20)) != std::future_status::ready);
    flood.get();
    EXPECT_TRUE(shows_row(daemon, "after"));

    // With replies unread, this resets the connection.
    deaf = LcdprocClient(server.port());
    EXPECT_TRUE(shows(daemon, testing::Each(std::string(20, ' '))));
    EXPECT_EQ(other.ask("noop"), "noop complete");
}

TEST_F(LcdprocService, AnswersAllOfABatchAfterTheClientHasFinishedSending)
{
    const LcdprocServer server(daemon);
    LcdprocClient client(server.port());
    client.ask("hello");
    client.send(repeated("noop\n", 5000));
    ASSERT_EQ(::shutdown(client.fd(), SHUT_WR), 0);
    int replies = 0;
    while (client.reply() == "noop complete")
        ++replies;
    EXPECT_EQ(replies, 5000);
}

} // namespace
} // namespace lcdfb::test
