// The framebuffer file of a character panel.
#include "client.hpp"

#include "base/file.hpp"

#include <fcntl.h>
#include <gmock/gmock.h>

#include <csignal>

namespace lcdfb::test {
namespace {

using testing::ElementsAre;

class FramebufferText : public testing::Test {
protected:
    bool reads(const std::vector<std::string>& rows)
    {
        return eventually([&] { return client.rows() == rows; });
    }

    Daemon daemon{panel_config("ks0073")};
    Client client{daemon};
    const std::string path = daemon.runtime_dir() + "/ks0073.fb";
};

TEST_F(FramebufferText, HoldsLinesOfUtf8)
{
    write_file(path, "hello\n");
    EXPECT_TRUE(reads({"hello", "", "", ""}));
    write_file(path, "\uFEFF\u00C4\tb\r\n\x1b[1;31mred\x1b[0m\n10%\r99\n" + std::string(30, 'x'));
    EXPECT_TRUE(reads({"\u00C4   b", "red", "99", std::string(20, 'x')}));

    write_file(path, "e\u0301t\nred");
    EXPECT_TRUE(reads({"\u00E9t", "red", "", ""}));

    write_file(path, "");
    let_it_scan();
    EXPECT_EQ(client.rows()[1], "red");
    write_file(path, "\n");
    EXPECT_TRUE(reads({"", "", "", ""}));
}

TEST_F(FramebufferText, ALogShowsItsLastLinesAndIsCutBack)
{
    UniqueFd log(::open(path.c_str(), O_WRONLY | O_APPEND));
    write_all(log.get(), path, std::string(1'000'000, '\n') + "1\n2\n3\n4\n5\n");
    EXPECT_TRUE(reads({"2", "3", "4", "5"}));
    log.reset();
    EXPECT_TRUE(eventually([&] { return status_of(path).st_size < 100'000; }));
    EXPECT_THAT(client.rows(), ElementsAre("2", "3", "4", "5"));
}

TEST_F(FramebufferText, AHeadingStaysAboveAMeterThatTakesNoRoom)
{
    const UniqueFd writer(::open(path.c_str(), O_WRONLY));
    write_all(writer.get(), path, std::string(9000, '\n') + "Copying\n");
    for (int round = 0; round < 3; ++round) {
        std::string updates;
        for (int done = 0; done < 20'000; ++done)
            updates += fmt::format("\r{} of file {}", done, round);
        write_all(writer.get(), path, updates);
        EXPECT_TRUE(reads({"", "", "Copying", fmt::format("19999 of file {}", round)}));
    }
    EXPECT_TRUE(eventually([&] { return status_of(path).st_blocks * 512 < 512 * 1024; }));
    EXPECT_EQ(occurrences(daemon.process().err(), "missing"), 0);

    daemon.process().signal(SIGKILL);
    daemon.process().wait();
    daemon.start();
    EXPECT_TRUE(eventually([&] { return Client(daemon).rows()[2] == "Copying"; }));
}

TEST_F(FramebufferText, AFloodShowsItsStartAndItsEndWithAWarning)
{
    std::string bytes = "Copying\n";
    while (bytes.size() < 3'000'000)
        bytes += "\rstill at it";
    ASSERT_EQ(::rename(daemon.folder().write("flood", bytes + "\rdone").c_str(), path.c_str()), 0);
    EXPECT_TRUE(reads({"Copying", "done", "", ""}));
    EXPECT_EQ(occurrences(daemon.process().err(), "lines may be missing"), 1);
}

TEST_F(FramebufferText, TheSameTextAgainReplacesAClientsWhileAnotherWriterStays)
{
    const UniqueFd logger(::open(path.c_str(), O_WRONLY | O_APPEND));
    write_file(path, "OK\n");
    ASSERT_EQ(daemon.ctl({"text", "Alarm"}).status, 0);
    let_it_scan();
    ASSERT_EQ(client.rows()[0], "Alarm");
    write_file(path, "OK\n");
    EXPECT_TRUE(reads({"OK", "", "", ""}));
}

TEST_F(FramebufferText, MovesOfTheCursorCostOneWarning)
{
    for (const std::string word : {"one", "two"}) {
        write_file(path, "\x1b[2;5H" + word);
        ASSERT_TRUE(reads({word, "", "", ""}));
    }
    EXPECT_EQ(occurrences(daemon.process().err(), "`lcdfbctl term`"), 1);
}

TEST_F(FramebufferText, HoldsAPageUntilTheNextBeginsOrTheWriterLeaves)
{
    UniqueFd writer(::open(path.c_str(), O_WRONLY | O_APPEND));
    write_all(writer.get(), path, "old\nlines\n\x1b[H\x1b[2J21\u2103\n\f");
    EXPECT_TRUE(reads({"21\u00B0C", "", "", ""}));
    writer.reset();
    EXPECT_TRUE(reads({"", "", "", ""}));
}

TEST_F(FramebufferText, ReadsUtf16OfAnyLength)
{
    std::string bytes = "\xff\xfe";
    for (const char latin1 : std::string(20'000, '\n') + "Caf\xe9")
        bytes += {latin1, '\0'};
    write_file(path, bytes + "\xac\x20");
    EXPECT_TRUE(reads({"", "", "", "Caf\u00E9\u20AC"}));
}

TEST_F(FramebufferText, SetBackgroundWritesLines)
{
    const Canvas canvas = client.create({{"format", "text"}, {"area", rect(2, 1, 1, 1)}});
    *reinterpret_cast<char32_t*>(canvas.mapping.bytes().data()) = U'\u00E9';
    client.change("SetBackground", {{"surface", canvas.id}});
    EXPECT_EQ(slurp(path), "\n  \u00E9\n");

    const Canvas dots = client.create({{"format", "gray8"}});
    dots.fill(0);
    client.change("SetBackground", {{"surface", dots.id}});
    EXPECT_EQ(slurp(path), "");
}

} // namespace
} // namespace lcdfb::test
