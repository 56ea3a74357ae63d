#include "base/file.hpp"
#include "status/probe.hpp"
#include "support/files.hpp"
#include "support/process.hpp"

#include <gmock/gmock.h>
#include <sys/stat.h>

namespace lcdfb::test {
namespace {

using namespace std::chrono_literals;
using status::plain_line;
using status::Probe;
using status::Reading;

/// The probes' time stands still unless a test moves it.
constexpr Deadline start{1h};

Reading first_reading(Probe& probe)
{
    EXPECT_TRUE(eventually([&] { return probe.update(start); }));
    return probe.reading(start);
}

Reading output_of(const std::string& command)
{
    Probe probe({"tea", command});
    return first_reading(probe);
}

bool has_ended(const std::string& pid)
{
    try {
        return read_file("/proc/" + pid + "/stat", 4096).find(") Z ") != std::string::npos;
    } catch (const Error&) {
        return true;
    }
}

TEST(StatusProbe, KeepsOnlyPlainText)
{
    EXPECT_EQ(plain_line(" one\r\ntwo\n"), "one");
    EXPECT_EQ(plain_line("\33[1;31mred\33[0m\33[2J\33(B\33c!"), "red!");
    EXPECT_EQ(plain_line("\33]0;title\aa\33]8;;link\33\\b\33]open"), "ab");
    EXPECT_EQ(plain_line(std::string("a\fb\bc\0d\xc2\x9b"
                                     "e\33",
                                     11)),
              "a b c d e");
    EXPECT_EQ(plain_line("21\xb0"), "21°");
    EXPECT_EQ(plain_line(std::string(1000, 'x')).size(), 200);
}

TEST(StatusProbe, TakesTheFirstLineAndItsNumber)
{
    EXPECT_EQ(output_of("echo '+21.5 °C'; echo more"), (Reading{"+21.5 °C", 21.5}));
    EXPECT_EQ(output_of("echo inf"), Reading{"inf"});
    EXPECT_EQ(output_of("echo inactive; exit 3"), Reading{"inactive"});
    EXPECT_EQ(output_of("cat"), Reading{""});
    EXPECT_EQ(output_of("no-such-command"), Reading{"?"});
    EXPECT_EQ(output_of("echo half; kill $$"), Reading{"?"});
}

TEST(StatusProbe, RunsACommandWithoutPrivileges)
{
    EXPECT_EQ(output_of("id -u").number, ::geteuid() == 0 ? 65534 : ::geteuid());
    if (::geteuid() == 0) {
        EXPECT_EQ(output_of("id -G").text, "65534");
    }
    EXPECT_EQ(output_of("echo $(grep -E 'CapEff|NoNewPrivs' /proc/self/status)").text,
              "CapEff: 0000000000000000 NoNewPrivs: 1");
}

TEST(StatusProbe, KillsTheWholeGroupAtTheTimeLimit)
{
    const TempDir folder;
    ASSERT_EQ(::chmod(folder.path().c_str(), 0777), 0);
    const std::string file = folder / "pid";
    Probe probe({"tea", "trap '' TERM; sleep 600 & echo $! >" + file + "; yes"});
    EXPECT_FALSE(probe.update(start));
    ASSERT_TRUE(
        eventually([&] { return read_file_if_present(file, 99).value_or("").ends_with('\n'); }));
    const std::string pid = split(slurp(file), '\n').at(0);

    EXPECT_EQ(probe.next_update(), start + 5s);
    EXPECT_FALSE(probe.update(start + 4s));
    EXPECT_FALSE(has_ended(pid));
    EXPECT_TRUE(probe.update(start + 5s));
    EXPECT_EQ(probe.reading(start + 5s).text, "?");
    EXPECT_TRUE(eventually([&] { return has_ended(pid); }));
}

TEST(StatusProbe, KillsWhatACommandLeavesBehind)
{
    const Reading pid = output_of("sleep 600 & echo $!");
    ASSERT_TRUE(pid.number);
    EXPECT_TRUE(eventually([&] { return has_ended(pid.text); }));
}

TEST(StatusProbe, NeverPassesOffAnOldValue)
{
    const TempDir folder;
    const std::string file = folder.write("kettle", "hot\n");
    Probe probe({.name = "tea", .text = file, .is_file = true, .every = 1min});
    EXPECT_EQ(probe.reading(start).text, "...");
    EXPECT_EQ(first_reading(probe).text, "hot");
    EXPECT_EQ(probe.next_update(), start + 1min);
    EXPECT_EQ(probe.reading(start + 1min).text, "hot");
    EXPECT_EQ(probe.reading(start + 2min).text, "...");

    remove_file(file);
    EXPECT_TRUE(eventually([&] { return probe.update(start + 1min); }));
    EXPECT_EQ(probe.reading(start + 1min).text, "?");
}

TEST(StatusProbe, DoesNotWaitForAFifo)
{
    const TempDir folder;
    ASSERT_EQ(::mkfifo((folder / "fifo").c_str(), 0600), 0);
    Probe probe({.name = "tea", .text = folder / "fifo", .is_file = true});
    EXPECT_FALSE(probe.update(start));
    write_file(folder / "fifo", "ready\n");
    EXPECT_EQ(first_reading(probe).text, "ready");
}

} // namespace
} // namespace lcdfb::test
