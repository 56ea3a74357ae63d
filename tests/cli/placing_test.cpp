#include "rig.hpp"

#include "base/file.hpp"

#include <fcntl.h>
#include <fmt/core.h>

#include <csignal>
#include <list>

namespace lcdfb::test {
namespace {

std::string four_rows(std::string_view a, std::string_view b, std::string_view c,
                      std::string_view d)
{
    return fmt::format("{:20}\n{:20}\n{:20}\n{:20}\n", a, b, c, d);
}

TEST(Areas, ShowPlayAndClearLeaveTheRestAsItIs)
{
    const Daemon daemon(panel_config("st7565r"));
    pixel::Image wanted = noise_on_levels(128, 64, 2, 1);
    must(daemon, {"show", "-"}, to_pgm(wanted));

    const pixel::Image part = noise_on_levels(30, 11, 2, 2);
    must(daemon, {"show", "--area", "98,53,30x11", "-"}, to_pgm(part));
    paste(wanted, wanted.bounds(), part, 98, 53);
    must(daemon, {"play", "--area", "3,5,30x11", "-"}, to_pgm(part));
    paste(wanted, wanted.bounds(), part, 3, 5);
    must(daemon, {"clear", "--area", "40,0,7x64"});
    fill(wanted, {40, 0, 7, 64}, pixel::white);
    must(daemon, {"clear", "--area", "0,0,20x20", "--for", "0"});
    EXPECT_EQ(difference(daemon.glass("st7565r"), wanted), "");
}

TEST(Areas, CountInCellsOnACharacterPanel)
{
    const Daemon daemon(panel_config("ks0073"));
    write_file(daemon.runtime_dir() + "/ks0073.fb", "one\ntwo and more\nthree\nfour");
    must(daemon, {"text", "--area", "4,1,3x1", "OR"});
    must(daemon, {"show", "--area", "0,3,2x1", "-"}, to_pgm(pixel::Image(10, 8)));
    EXPECT_EQ(rows_shown(daemon), four_rows("one", "two OR  more", "three", "  ur"));
}

TEST(Areas, ScriptsThatEachOwnARowLoseNoUpdate)
{
    const Daemon daemon(panel_config("ks0073"));
    std::list<Process> scripts;
    for (int row = 0; row < 4; ++row)
        scripts.emplace_back(
            Arguments{
                "/bin/sh", "-ec",
                fmt::format("for i in 1 2 3 4 5; do $0 text --area 0,{0},20x1 {0}:$i; done", row),
                program("lcdfbctl")},
            daemon.environment());
    for (Process& script : scripts)
        EXPECT_EQ(script.wait().status, 0);
    EXPECT_EQ(rows_shown(daemon), four_rows("0:5", "1:5", "2:5", "3:5"));
}

TEST(Areas, MustBeWellFormedAndOnThePanel)
{
    const Daemon daemon(panel_config("ks0073"));
    for (const char* area : {"1,1", "4x1", "1,4x1", "0,0,0x1", "-1,0,4x1", "0,0,4x1,", "a,b,cxd"})
        expect_refusal(daemon.ctl({"clear", "--area", area}), 2, "such as 0,1,8x1");
    for (const char* area : {"1,0,20x1", "0,4,1x1", "2147483647,0,2147483647x1"})
        expect_refusal(daemon.ctl({"clear", "--area", area}), 2, "20x4 cells");
}

TEST(Cursor, StaysInItsCellWhileTextChanges)
{
    const Daemon daemon(panel_config("ks0073"));
    must(daemon, {"clear"});
    const pixel::Image blank = daemon.glass("ks0073");
    must(daemon, {"cursor", "20,4", "--blink"});
    const pixel::Image with_cursor = daemon.glass("ks0073");
    pixel::Image wanted = blank;
    fill(wanted, {95, 24, 5, 8}, pixel::black);
    EXPECT_EQ(difference(with_cursor, wanted), "");

    must(daemon, {"text", "ünïcödé"});
    must(daemon, {"clear"});
    EXPECT_EQ(daemon.glass("ks0073"), with_cursor);
    must(daemon, {"cursor", "off"});
    EXPECT_EQ(daemon.glass("ks0073"), blank);
}

TEST(Cursor, NeedsACellOfACharacterPanel)
{
    const Daemon daemon(panel_config("st7565r") + panel_config("ks0073"));
    expect_refusal(daemon.ctl({"-p", "ks0073", "cursor", "0,1"}), 2, "from 1");
    expect_refusal(daemon.ctl({"-p", "ks0073", "cursor", "21,1"}), 2, "columns 1 to 20");
    expect_refusal(daemon.ctl({"-p", "st7565r", "cursor", "1,1"}), 1, "has no cursor");
}

TEST(Row, LeavesAnOpenTextFileToItsWriter)
{
    Daemon daemon(panel_config("ks0073"));
    const std::string path = daemon.runtime_dir() + "/ks0073.fb";
    const auto reads = [&](std::string_view rows) {
        return eventually([&] {
            std::string shown = must(daemon, {"screenshot", "--format", "txt", "-"});
            std::erase(shown, ' ');
            return shown == rows;
        });
    };
    UniqueFd log(::open(path.c_str(), O_WRONLY | O_TRUNC | O_CLOEXEC));
    write_all(log.get(), path, "log1\n");
    ASSERT_TRUE(reads("log1\n\n\n\n"));
    must(daemon, {"text", "--row", "4", "clock12:00"});
    EXPECT_TRUE(reads("log1\n\n\nclock12:00\n"));
    write_all(log.get(), path, "log2\n");
    EXPECT_TRUE(reads("\n\nclock12:00\nlog2\n"));

    must(daemon, {"clear"});
    write_all(log.get(), path, "log3\n");
    EXPECT_TRUE(reads("log3\n\n\n\n"));
    must(daemon, {"text", "--row", "4", "clock12:01"});
    log.reset();
    EXPECT_TRUE(eventually([&] { return slurp(path) == "log3\n\n\nclock12:01\n"; }));

    log.reset(::open(path.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC));
    must(daemon, {"text", "kept"});
    daemon.stop();
    log.reset();
    daemon.start();
    EXPECT_EQ(slurp(path), "kept\n");
}

} // namespace
} // namespace lcdfb::test
