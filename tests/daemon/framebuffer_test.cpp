#include "client.hpp"

#include "base/file.hpp"
#include "kernel/sysfs.hpp"

#include <fcntl.h>
#include <gtest/gtest.h>
#include <sys/resource.h>
#include <sys/stat.h>

#include <csignal>
#include <thread>

namespace lcdfb::test {
namespace {

class FramebufferFile : public testing::Test {
protected:
    void SetUp() override
    {
        write_file(path, raw_bytes(first));
        ASSERT_TRUE(client.sees(first));
        client.set(Json::object()); // The counters follow the glass a moment later.
        wire_bytes = client.stats()["wire_bytes"];
    }

    void TearDown() override { EXPECT_EQ(daemon.stop().status, 0); }

    UniqueFd open(int flags) const
    {
        return UniqueFd(::open(path.c_str(), flags | O_CLOEXEC, 0600));
    }

    bool file_holds(const pixel::Image& image) const
    {
        return eventually([&] {
            const struct stat status = status_of(path);
            return status.st_mode == (S_IFREG | 0660) && status.st_size == 8192 &&
                   slurp(path) == raw_bytes(image);
        });
    }

    void expect_repair_without_a_flash()
    {
        EXPECT_TRUE(file_holds(first));
        EXPECT_EQ(client.stats()["wire_bytes"], wire_bytes);
    }

    bool rests()
    {
        return eventually([&] { return sleeps(daemon.process().pid()); });
    }

    Daemon daemon{quiet_config()};
    Client client{daemon};
    const std::string path = daemon.runtime_dir() + "/st7565r.fb";
    const pixel::Image first = noise(1);
    Json wire_bytes;
};

TEST_F(FramebufferFile, IsScannedWhileAMappingOutlivesItsDescriptor)
{
    {
        const Mapping mapping(open(O_RDWR).get(), 8192, Mapping::Access::read_write);
        open(O_RDWR).reset();
        open(O_RDONLY).reset();
        let_it_scan();
        const pixel::Image second = noise(2);
        std::copy(second.pixels.begin(), second.pixels.end(), mapping.bytes().begin());
        EXPECT_TRUE(client.sees(second));
    }
    EXPECT_TRUE(rests());
}

TEST_F(FramebufferFile, AnIdleMappingSettlesToFewWakeUpsAndIsStillSeen)
{
    const Mapping mapping(open(O_RDWR).get(), 8192, Mapping::Access::read_write);
    const std::string status = fmt::format("/proc/{}", daemon.process().pid());
    const auto wake_ups = [&] { return status_figure(status, "voluntary_ctxt_switches"); };
    EXPECT_TRUE(eventually([&] {
        const std::size_t before = wake_ups();
        std::this_thread::sleep_for(std::chrono::seconds(1));
        return wake_ups() - before <= 10;
    }));
    std::ranges::copy(noise(7).pixels, mapping.bytes().begin());
    EXPECT_TRUE(client.sees(noise(7)));
}

TEST_F(FramebufferFile, AReaderCostsNoWakeUps)
{
    const UniqueFd reader = open(O_RDONLY);
    const Mapping mapping(reader.get(), 8192, Mapping::Access::read);
    EXPECT_TRUE(rests());
    EXPECT_EQ(client.stats()["wire_bytes"], wire_bytes);
}

TEST_F(FramebufferFile, ResizingChangesNothing)
{
    for (const off_t size : {off_t{0}, off_t{100}, off_t{3} * 8192, off_t{1} << 33}) {
        ASSERT_EQ(::truncate(path.c_str(), size), 0);
        expect_repair_without_a_flash();
    }
    ASSERT_EQ(::ftruncate(open(O_WRONLY | O_TRUNC).get(), 8192), 0);
    expect_repair_without_a_flash();
}

// A writer can empty the file just as the daemon looks at it for a reader. A second name in another
// folder has the same effect, since a change made through that name sends the daemon no event.
TEST_F(FramebufferFile, DamageThatAReaderBringsToLightLeavesItsWriterTimeToFinish)
{
    let_it_scan();
    ASSERT_TRUE(rests());
    const std::string second_name = daemon.folder() / "link";
    ASSERT_EQ(::link(path.c_str(), second_name.c_str()), 0);
    ASSERT_EQ(::truncate(second_name.c_str(), 0), 0);

    const auto opened = std::chrono::steady_clock::now();
    const UniqueFd reader = open(O_RDONLY);
    EXPECT_TRUE(eventually([&] { return status_of(path).st_size == 8192; }));
    EXPECT_GE(std::chrono::steady_clock::now() - opened, std::chrono::milliseconds(100));
    expect_repair_without_a_flash();
}

TEST_F(FramebufferFile, ASlowWriterIsShownOnlyWhenItsFrameIsWhole)
{
    const std::string second = raw_bytes(noise(2));
    const UniqueFd writer = open(O_WRONLY | O_TRUNC);
    write_all(writer.get(), path, second.substr(0, 5000));
    let_it_scan();
    EXPECT_EQ(client.stats()["wire_bytes"], wire_bytes);
    write_all(writer.get(), path, second.substr(5000));
    EXPECT_TRUE(client.sees(noise(2)));
}

TEST_F(FramebufferFile, AShortWriteCoversTheTop)
{
    write_file(path, std::string(256, '\0'));
    pixel::Image expected = first;
    std::fill_n(expected.row(0), 256, pixel::black);
    EXPECT_TRUE(client.sees(expected));
    EXPECT_TRUE(file_holds(expected));
}

TEST_F(FramebufferFile, AStreamShowsItsNewestWholeFrameAndTakesNoRoom)
{
    UniqueFd writer = open(O_WRONLY | O_TRUNC);
    const std::string filler = raw_bytes(noise(2));
    for (int frame = 0; frame < 1000; ++frame)
        write_all(writer.get(), path, filler);
    write_all(writer.get(), path, raw_bytes(noise(3)) + filler.substr(0, 100));
    EXPECT_TRUE(client.sees(noise(3)));
    EXPECT_TRUE(eventually([&] { return status_of(path).st_blocks * 512 < 512 * 1024; }));

    writer.reset();
    EXPECT_TRUE(file_holds(noise(3)));
    EXPECT_TRUE(rests());
}

TEST_F(FramebufferFile, ComesBackAfterDeletion)
{
    ASSERT_EQ(::unlink(path.c_str()), 0);
    expect_repair_without_a_flash();
    write_file(path, raw_bytes(noise(2)));
    EXPECT_TRUE(client.sees(noise(2)));
}

TEST_F(FramebufferFile, AStreamIntoAnEarlierFileTakesNoRoom)
{
    const std::vector<std::function<void()>> replacements{
        [&] { ASSERT_EQ(::unlink(path.c_str()), 0); },
        [&] { reload(daemon, quiet_config() + "rotate = 90"); },
        [&] {
            daemon.stop();
            daemon.folder().write("lcdfb.toml", quiet_config());
            daemon.start();
        },
        [&] {
            reload(daemon, "");
            daemon.stop();
            daemon.start();
        }};
    const auto warnings = [&] { return occurrences(daemon.process().err(), "is thrown away"); };
    for (const auto& replace : replacements) {
        ASSERT_TRUE(eventually([&] { return status_of(path).st_size == 8192; }));
        const pid_t process = daemon.process().pid();
        const std::size_t before = warnings();
        UniqueFd writer = open(O_WRONLY);
        replace();
        for (int round = 0; round < 2; ++round) {
            write_all(writer.get(), path, std::string(2'000'000, 'x'));
            EXPECT_TRUE(eventually([&] {
                struct stat status {};
                return ::fstat(writer.get(), &status) == 0 && status.st_blocks * 512 < 512 * 1024;
            }));
        }
        EXPECT_EQ(warnings(), (process == daemon.process().pid() ? before : 0) + 1);

        writer.reset();
        EXPECT_TRUE(
            eventually([&] { return port::sysfs::list(daemon.runtime_dir(), ".old").empty(); }));
        EXPECT_TRUE(rests());
    }
}

TEST_F(FramebufferFile, AStreamIntoAFileThatWasMovedAwayIsKept)
{
    const UniqueFd writer = open(O_WRONLY);
    const std::string moved = daemon.folder() / "recording";
    ASSERT_EQ(::rename(path.c_str(), moved.c_str()), 0);
    ASSERT_TRUE(file_holds(first));
    const std::string bytes(2'000'000, 'x');
    write_all(writer.get(), path, bytes);
    let_it_scan();
    EXPECT_TRUE(slurp(moved) == bytes);
}

TEST_F(FramebufferFile, APictureInTheMiddleOfAStreamedFrameDoesNotTearIt)
{
    const UniqueFd writer = open(O_WRONLY);
    const std::string next = raw_bytes(noise(3));
    write_all(writer.get(), path, raw_bytes(first) + next.substr(0, 5000));
    client.set_background(noise(2));
    let_it_scan();
    EXPECT_EQ(client.glass(), noise(2));
    write_all(writer.get(), path, next.substr(5000));
    EXPECT_TRUE(client.sees(noise(3)));
}

TEST_F(FramebufferFile, OneThatCannotBeRewrittenBringsNoOlderPictureBack)
{
    const Canvas whole = client.create();
    const Canvas band = client.create({{"area", rect(0, 0, 128, 8)}});
    const pid_t process = daemon.process().pid();
    rlimit usual{};
    ASSERT_EQ(::prlimit(process, RLIMIT_FSIZE, nullptr, &usual), 0);
    for (const unsigned written : {4096, 0}) {
        const rlimit low{written, usual.rlim_max};
        ASSERT_EQ(::prlimit(process, RLIMIT_FSIZE, &low, nullptr), 0);
        pixel::Image expected = noise(2 + written);
        whole.draw(expected);
        client.change("SetBackground", {{"surface", whole.id}});
        client.change("SetBackground", {{"surface", band.id}, {"keep_rest", true}});
        fill(expected, {0, 0, 128, 8}, pixel::white);
        EXPECT_NE(slurp(path), raw_bytes(expected));

        ASSERT_EQ(::prlimit(process, RLIMIT_FSIZE, &usual, nullptr), 0);
        EXPECT_TRUE(file_holds(expected));
        EXPECT_EQ(difference(client.glass(), expected), "");
    }
    EXPECT_EQ(occurrences(daemon.process().err(), "File too large"), 1);
}

TEST_F(FramebufferFile, AFileRenamedOverItIsShownAndNeverWritten)
{
    const std::string bytes = raw_bytes(noise(2)) + "tail";
    const std::string original = daemon.folder().write("original", bytes);
    ASSERT_EQ(::link(original.c_str(), (daemon.folder() / "link").c_str()), 0);
    ASSERT_EQ(::rename((daemon.folder() / "link").c_str(), path.c_str()), 0);
    EXPECT_TRUE(client.sees(noise(2)));
    EXPECT_TRUE(file_holds(noise(2)));
    EXPECT_EQ(slurp(original), bytes);
}

TEST_F(FramebufferFile, ASymlinkOrFifoInItsPlaceIsReplaced)
{
    const std::string target = daemon.folder().write("target", raw_bytes(noise(2)));
    const std::string odd = daemon.folder() / "odd";
    ASSERT_EQ(::symlink(target.c_str(), odd.c_str()), 0);
    ASSERT_EQ(::rename(odd.c_str(), path.c_str()), 0);
    expect_repair_without_a_flash();
    EXPECT_EQ(slurp(target), raw_bytes(noise(2)));

    ASSERT_EQ(::mkfifo(odd.c_str(), 0600), 0);
    ASSERT_EQ(::rename(odd.c_str(), path.c_str()), 0);
    expect_repair_without_a_flash();
}

TEST_F(FramebufferFile, SetBackgroundRewritesItAndOutlivesTheClient)
{
    const Mapping mapping(open(O_RDONLY).get(), 8192, Mapping::Access::read);
    Client(daemon).set_background(noise(2));
    EXPECT_EQ(std::vector(mapping.bytes().begin(), mapping.bytes().end()), noise(2).pixels);
    EXPECT_TRUE(file_holds(noise(2)));
    EXPECT_EQ(client.glass(), noise(2));
}

TEST_F(FramebufferFile, WhatWasJustWrittenIsPartOfTheRestThatIsKept)
{
    const Canvas canvas = client.create({{"area", rect(0, 1, 128, 64)}});
    const Mapping mapping(open(O_RDWR).get(), 8192, Mapping::Access::read_write);
    let_it_scan();
    pixel::Image expected = noise(2);
    std::ranges::copy(expected.pixels, mapping.bytes().begin());
    client.change("SetBackground", {{"surface", canvas.id}, {"keep_rest", true}});
    fill(expected, {0, 1, 128, 64}, pixel::white);
    EXPECT_EQ(client.glass(), expected);
    EXPECT_EQ(slurp(path), raw_bytes(expected));
}

TEST_F(FramebufferFile, KeepsItsPictureOverACrash)
{
    daemon.process().signal(SIGKILL);
    daemon.process().wait();
    daemon.start();
    EXPECT_TRUE(Client(daemon).sees(first));
}

TEST(FramebufferFormat, WritingWhatTheFileHoldsReplacesARicherBackground)
{
    for (const std::string format : {"gray8", "text"}) {
        const Daemon daemon(panel_config("ks0073") + "fb_format = '" + format + "'");
        const std::string path = daemon.runtime_dir() + "/ks0073.fb";
        Client client(daemon);
        const Canvas canvas = client.create({{"format", "text"}});
        canvas.mapping.bytes()[0] = 'A';
        if (format == "text")
            client.call(
                "DefineGlyph",
                {{"surface", canvas.id}, {"character", 'A'}, {"rows", {1, 2, 3, 4, 5, 6, 7, 8}}});
        canvas.mapping.bytes()[4] = format == "text" ? 'B' : ' ';
        client.change("SetBackground", {{"surface", canvas.id}});
        let_it_scan();
        ASSERT_NE(client.rows()[0][0], ' ') << format;

        write_file(path, slurp(path));
        EXPECT_TRUE(eventually([&] { return client.rows()[0] == (format == "text" ? " B" : ""); }));
    }
}

TEST(FramebufferFormat, AnUnchangedFileLeavesARicherBackgroundAlone)
{
    const Daemon daemon(panel_config("st7528") + "fb_format = 'mono1'\n");
    Client client(daemon);
    const std::string path = client.call("ListPanels")["panels"][0]["framebuffer"];
    const pixel::Image gray(128, 128, 0x44);
    client.set_background(gray);
    EXPECT_EQ(slurp(path), std::string(2048, '\0'));

    const UniqueFd writer(::open(path.c_str(), O_WRONLY));
    let_it_scan();
    EXPECT_EQ(client.glass(), gray);
    write_all(writer.get(), path, std::string(2048, '\xff'));
    EXPECT_TRUE(client.sees(pixel::Image(128, 128)));
}

} // namespace
} // namespace lcdfb::test
