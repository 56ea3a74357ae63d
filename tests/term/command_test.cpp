#include "running.hpp"
#include "screens.hpp"

#include "cli/on_terminal.hpp"

#include <regex>

namespace lcdfb::test {
namespace {

class Term : public testing::Test {
protected:
    void SetUp() override { must(daemon, {"text", "before"}); }

    Outcome complete(const std::string& script, const Arguments& environment = {},
                     std::string_view input = {}) const
    {
        return daemon.ctl({"term", "--", "sh", "-c", script}, input, environment);
    }

    /// The simulated glass shows the chip's cursor as a reversed cell, so this is for blank ones.
    bool has_cursor_at(int column, int row) const
    {
        return daemon.glass("ks0073").at(column * 5, row * 8) == pixel::black;
    }

    Daemon daemon{panel_config("ks0073")};
};

TEST_F(Term, LeavesTheOutputOfAProgramOrOfStandardInput)
{
    const Outcome outcome = complete("echo out; echo err >&2; exit 7");
    EXPECT_EQ(outcome.status, 7);
    EXPECT_EQ(outcome.out + outcome.err, "");
    EXPECT_EQ(rows_in_brief(daemon), "out|err");
    EXPECT_FALSE(has_cursor_at(0, 2));

    must(daemon, {"term"}, "one\ntwo\x1b[1;5Hthree");
    EXPECT_EQ(rows_in_brief(daemon), "one three|two");
    must(daemon, {"term", "--area", "10,1,6x2", "--", "stty", "size"});
    EXPECT_EQ(rows_in_brief(daemon), "one three|two       2 6");
}

TEST_F(Term, PassesThePanelsKeysOnOverARestart)
{
    Process term(term_running(R"(printf '\033[?1h>'; read -r first; printf '>'; read -r second)"),
                 daemon.environment());
    ASSERT_TRUE(comes_to_match(daemon, ">"));
    must(daemon, {"press", "up", "f1", "enter"});
    // The kernel echoes what the program was sent.
    ASSERT_TRUE(comes_to_match(daemon, R"(>\^\[OA\|>)"));

    daemon.stop();
    daemon.start();
    EXPECT_TRUE(eventually([&] {
        must(daemon, {"press", "long-enter"});
        return !term.running();
    }));
    EXPECT_EQ(term.wait().status, 0);
}

TEST_F(Term, GivesThePanelBackAfterABlankScreenOrASignal)
{
    EXPECT_EQ(complete("tput smcup; echo full; tput rmcup").status, 0);
    EXPECT_EQ(rows_in_brief(daemon), "before");
    EXPECT_EQ(complete("echo dying; kill -USR1 $$").status, 128 + SIGUSR1);
    EXPECT_EQ(rows_in_brief(daemon), "before");

    for (const Arguments& command : {term_with({}), term_running("exec cat")}) {
        Process term(command, daemon.environment());
        term.write("shown");
        ASSERT_TRUE(comes_to_match(daemon, "shown"));
        EXPECT_TRUE(eventually([&] { return has_cursor_at(5, 0); }));
        term.signal(SIGTERM);
        EXPECT_EQ(term.wait().status, 128 + SIGTERM);
        EXPECT_TRUE(comes_to_match(daemon, "before"));
        must(daemon, {"clear"});
        EXPECT_FALSE(has_cursor_at(5, 0));
        must(daemon, {"text", "before"});
    }
}

TEST_F(Term, ShowsAScreenThatStaysBlank)
{
    Process term(term_with({}), daemon.environment());
    EXPECT_TRUE(comes_to_match(daemon, ""));
    term.write("text");
    EXPECT_TRUE(comes_to_match(daemon, "text"));
    term.write("\x1b[2J");
    EXPECT_TRUE(comes_to_match(daemon, ""));
}

TEST_F(Term, HangsUpOnAProgramThatIgnoresTheSignalToStop)
{
    Process term(term_running("trap '' TERM; echo ready; exec sleep 600"), daemon.environment());
    ASSERT_TRUE(comes_to_match(daemon, "ready"));
    term.signal(SIGTERM);
    EXPECT_EQ(term.wait().status, 128 + SIGHUP);
}

TEST_F(Term, DescribesItselfToTheProgram)
{
    const std::string script = "echo $TERM $(tput cols)x$(tput lines); locale charmap </dev/tty";
    complete(script, {"TERM=dumb", "LINES=50", "COLUMNS=132", "LC_ALL=", "LC_CTYPE=", "LANG="});
    EXPECT_EQ(rows_in_brief(daemon), "xterm 20x4|UTF-8");
    complete(script, {"LC_ALL=C"});
    EXPECT_EQ(rows_in_brief(daemon), "xterm 20x4|ANSI_X3.4-1968");
}

TEST_F(Term, AnswersTheProgramsQueries)
{
    complete(R"(stty -icanon -echo; printf '\033[2;3H\033[6n'; head -c 6 | tr '\033' E)");
    EXPECT_EQ(rows_in_brief(daemon), "|  E[2;3R");
}

TEST_F(Term, TypesAllOfAPipeAndThenItsEnd)
{
    std::string lines;
    for (int i = 0; i < 20'000; ++i)
        lines += "123456789\n";
    const std::string count = daemon.folder() / "count";
    EXPECT_EQ(complete("wc -c >" + count, {}, lines + "end").status, 0);
    EXPECT_EQ(slurp(count), "200003\n");
}

TEST_F(Term, PassesOnTheKeysOfItsTerminalAndRestoresIt)
{
    const std::string script = daemon.folder().write(
        "keys", R"(stty raw -echo; printf '\033[?1hready '; head -c 6 | od -An -tx1 | tr -d ' \n'
                   stty sane; printf !; exec sleep 600)");
    OnTerminal terminal(daemon, "term", fmt::format(R"(-- sh {} <>"$2")", script));
    ASSERT_TRUE(comes_to_match(daemon, "ready"));
    terminal.type("\x1b[A\r\x03\x13");
    ASSERT_TRUE(comes_to_match(daemon, "ready 1b4f410d0313!"));
    EXPECT_FALSE(terminal.is_restored());
    terminal.type("\x03");
    EXPECT_EQ(terminal.process().wait().status, 128 + SIGINT);
    EXPECT_TRUE(terminal.is_restored());
}

TEST_F(Term, RestoresItsTerminalAfterASignalOrAnError)
{
    for (const bool is_error : {false, true}) {
        OnTerminal terminal(daemon, "term", R"(-- sh -c 'echo ready; exec cat' <>"$2")");
        ASSERT_TRUE(comes_to_match(daemon, "ready"));
        if (is_error)
            daemon.send_reload(panel_config("st7565r"));
        else
            terminal.signal(SIGTERM);
        EXPECT_EQ(terminal.process().wait().status, is_error ? 1 : 128 + SIGTERM);
        EXPECT_TRUE(terminal.is_restored());
        EXPECT_TRUE(is_error || comes_to_match(daemon, "before"));
    }
}

TEST_F(Term, LeavesTheKeyboardAloneAsABackgroundJob)
{
    // script(1) gives the shell a terminal, and -m puts the job into the background there.
    const std::string job =
        fmt::format("sh -mc '{} term -- echo job & wait $!'", program("lcdfbctl"));
    EXPECT_EQ(run({"script", "-qec", job, "/dev/null"}, daemon.environment()).status, 0);
    EXPECT_EQ(rows_in_brief(daemon), "job");
}

TEST_F(Term, BringsItsScreenAndCursorBackAfterARestart)
{
    Process term(term_with({"--area", "2,1,10x2"}), daemon.environment());
    term.write("abc");
    ASSERT_TRUE(comes_to_match(daemon, "before\\|  abc"));
    daemon.stop();
    daemon.start();
    EXPECT_TRUE(comes_to_match(daemon, "before\\|  abc"));
    EXPECT_TRUE(eventually([&] { return has_cursor_at(5, 1); }));
    term.write("\x1b[?25l");
    EXPECT_TRUE(eventually([&] { return !has_cursor_at(5, 1); }));
}

TEST_F(Term, LiesAmongTheLayersByItsOrder)
{
    Process upper(term_with({"--order", "5", "--area", "0,0,5x1"}), daemon.environment());
    upper.write("upper");
    ASSERT_TRUE(comes_to_match(daemon, "uppere"));
    Process lower(term_with({}), daemon.environment());
    lower.write("lower layer");
    EXPECT_TRUE(comes_to_match(daemon, "upper layer"));
}

TEST_F(Term, ShowsAFloodAndItsLastLine)
{
    Process flood(term_running("exec yes flood"), daemon.environment());
    EXPECT_TRUE(comes_to_match(daemon, "flood.flood.*"));
    flood.signal(SIGINT);
    EXPECT_EQ(flood.wait().status, 128 + SIGINT);

    EXPECT_EQ(complete("seq 20000").status, 0);
    EXPECT_EQ(rows_in_brief(daemon), "19998|19999|20000");
    EXPECT_EQ(complete(R"(stty -echo; echo; head -c 200000 /dev/urandom; printf '\033cok')").status,
              0);
    EXPECT_EQ(rows_in_brief(daemon), "ok");
}

TEST_F(Term, SleepsWhileNothingChanges)
{
    Process term(term_running("echo still; exec sleep 600"), daemon.environment());
    ASSERT_TRUE(comes_to_match(daemon, "still"));
    const auto switches = [&] {
        const std::string process = fmt::format("/proc/{}", term.pid());
        return status_figure(process, "voluntary_ctxt_switches") +
               status_figure(process, "nonvoluntary_ctxt_switches");
    };
    EXPECT_TRUE(eventually([&] {
        const long before = switches();
        run({"sleep", "1"});
        return switches() == before;
    }));
}

TEST_F(Term, RefusesWhatCannotWork)
{
    expect_refusal(daemon.ctl({"term", "--", "no-such-program"}), 1, "check its name and PATH");
    expect_refusal(daemon.ctl({"term", "--size", "fit"}), 2, "give a number from 4");
    expect_refusal(daemon.ctl({"term", "--area", "0,0,1x4"}), 2, "give a wider --area");
    EXPECT_EQ(rows_in_brief(daemon), "before");
    const Daemon graphic(panel_config("st7565r"));
    expect_refusal(graphic.ctl({"term", "--size", "100"}), 2, "give a smaller --size");
    expect_refusal(graphic.ctl({"term", "--font", "Nonesuch"}), 1, "no installed font");
}

long stat_of(const Daemon& daemon, const std::string& name)
{
    const std::string stats = must(daemon, {"stats", "--json"});
    std::smatch found;
    EXPECT_TRUE(std::regex_search(stats, found, std::regex('"' + name + R"(": (\d+))")));
    return std::stol(found[1]);
}

TEST(TermOnDots, ScrollsALogInHardware)
{
    std::mt19937 random(1);
    const auto line = [&] {
        std::string letters(30, ' ');
        std::ranges::generate(letters, [&] { return static_cast<char>('a' + random() % 26); });
        return letters + '\n';
    };
    for (const auto& [name, room] : std::vector<std::pair<std::string, draw::Room>>{
             {"st7565r", {.width = 128, .height = 64}},
             {"ssd1306", {.width = 128, .height = 64, .paper = pixel::black}},
             {"st7529", {.width = 160, .height = 160, .levels = 32, .scroll_step = 4}}}) {
        const Daemon daemon(panel_config(name) + "repair = 0\n");
        Process term(term_with({}), daemon.environment());
        std::string log;
        const auto bytes_for = [&, &name = name, &room = room](int count) {
            const long before = stat_of(daemon, "wire_bytes");
            std::string more;
            for (int i = 0; i < count; ++i)
                more += line();
            term.write(more);
            const pixel::Image wanted = painted(room, "\x1b[?25h" + (log += more)).dots;
            EXPECT_TRUE(eventually([&] { return daemon.glass(name) == wanted; })) << name;
            return stat_of(daemon, "wire_bytes") - before;
        };
        bytes_for(30);
        const long page = bytes_for(30);
        const long scrolls = stat_of(daemon, "scrolls");
        EXPECT_LT(bytes_for(1), page / 2) << name;
        EXPECT_EQ(stat_of(daemon, "scrolls"), scrolls + 1) << name;
    }
}

} // namespace
} // namespace lcdfb::test
