#include "client.hpp"

#include "protocol/limits.hpp"

#include <gmock/gmock.h>
#include <sys/resource.h>
#include <sys/socket.h>

#include <atomic>
#include <cstring>
#include <list>
#include <thread>

namespace lcdfb::test {
namespace {

namespace limits = protocol::limits;
using testing::HasSubstr;
using testing::StartsWith;

/// Whatever a test has done, the daemon must then draw, rest, and hold no more than before.
class Untrusted : public testing::Test {
protected:
    void SetUp() override
    {
        bystander.commit(canvas);
        descriptors = open_descriptors(pid);
    }

    void TearDown() override
    {
        expect_service();
        EXPECT_TRUE(eventually([&] { return open_descriptors(pid) == descriptors; }));
        EXPECT_EQ(bystander.status()["surfaces"], 1);
        const Outcome outcome = daemon.stop();
        EXPECT_EQ(outcome.status, 0) << outcome.err;
    }

    void expect_service()
    {
        canvas.draw(noise(++seed));
        bystander.commit(canvas);
        EXPECT_EQ(difference(bystander.glass(), noise(seed)), "");
    }

    /// The error that ends a connection which sent `bytes`.
    std::string last_word(const std::string& bytes) const
    {
        Client client(daemon);
        client.send_raw(bytes);
        const Json reply = client.receive_raw();
        EXPECT_EQ(client.receive_raw(), nullptr);
        return reply.at("error");
    }

    Daemon daemon{quiet_config()};
    pid_t pid = daemon.process().pid();
    Client bystander{daemon};
    Canvas canvas = bystander.create({{"order", 100}});
    std::size_t descriptors = 0;
    unsigned seed = 0;
};

TEST_F(Untrusted, GarbageEndsOnlyItsOwnConnection)
{
    for (const std::string garbage :
         {"", "\xff\xfe", "[]", "7", "{}", R"({"method":1})", R"({"method":"a.B","parameters":[]})",
          R"({"method":"a.B","more":"yes"})", R"({"method":"a.B")"})
        EXPECT_EQ(last_word(garbage + '\0'), "org.lcdfb.Display.BadValue") << garbage;
}

TEST_F(Untrusted, HugeAndDeepMessagesAreRefusedAtTheLimit)
{
    std::string padded = raw_call("GetStats");
    padded.insert(0, limits::message_bytes + 1 - padded.size(), ' ');
    bystander.send_raw(padded);
    EXPECT_FALSE(bystander.receive_raw().contains("error"));

    EXPECT_EQ(last_word(' ' + padded), "org.lcdfb.Display.LimitReached");
    EXPECT_EQ(last_word(std::string(10 * limits::mebibyte, 'x')), "org.lcdfb.Display.LimitReached");
    EXPECT_EQ(last_word(std::string(4000, '[') + std::string(4000, ']') + '\0'),
              "org.lcdfb.Display.LimitReached");
    EXPECT_THAT(bystander.refusal("Reinit", {{"panel", '"' + std::string(100, '[')}}),
                StartsWith("NoSuchPanel"));
}

TEST_F(Untrusted, HalfAMessageHoldsUpNobody)
{
    Client slow(daemon);
    const std::string call = raw_call("GetStats");
    slow.send_raw(call.substr(0, 20));
    expect_service();
    slow.send_raw(call.substr(20) + call.substr(0, 20));
    EXPECT_EQ(slow.receive_raw()["parameters"]["panels"].size(), 1);
}

TEST_F(Untrusted, RepliesThatAreNeverReadStopOnlyThatClient)
{
    for (const char* method : {"ListPanels", "Screenshot"}) {
        Client deaf(daemon);
        const std::string call = raw_call(method);
        int sent = 0;
        while (deaf.send_raw(call, MSG_DONTWAIT) || !sleeps(pid))
            ASSERT_LT(++sent, 100'000);
        expect_service();
        EXPECT_TRUE(eventually([&] { return open_descriptors(pid) <= descriptors + 2; }));
        EXPECT_FALSE(deaf.receive_raw().contains("error"));
    }
}

TEST_F(Untrusted, AFloodDoesNotStarveOthers)
{
    Client flooder(daemon);
    const Canvas own = flooder.create();
    std::string flood;
    for (int i = 0; i < 200; ++i)
        flood += raw_call("Commit", {{"surface", own.id}}, {{"oneway", true}});

    std::atomic<bool> served = false;
    std::thread thread([&] {
        while (flooder.send_raw(flood) && !served) {
        }
    });
    for (int i = 0; i < 5; ++i)
        expect_service();
    served = true;
    thread.join();
    EXPECT_EQ(flooder.status()["surfaces"], 2);
}

TEST_F(Untrusted, StrayDescriptorsAreClosed)
{
    Client client(daemon);
    std::array<int, 2> ends{};
    ASSERT_EQ(::pipe(ends.data()), 0);
    const UniqueFd reader(ends[0]);
    UniqueFd writer(ends[1]);

    std::string call = raw_call("GetStats");
    iovec vector{call.data(), call.size()};
    alignas(cmsghdr) std::array<char, CMSG_SPACE(sizeof(int))> control{};
    const msghdr header{.msg_iov = &vector,
                        .msg_iovlen = 1,
                        .msg_control = control.data(),
                        .msg_controllen = control.size()};
    cmsghdr* rights = CMSG_FIRSTHDR(&header);
    *rights = {CMSG_LEN(sizeof(int)), SOL_SOCKET, SCM_RIGHTS};
    std::memcpy(CMSG_DATA(rights), &ends[1], sizeof(int));
    for (int i = 0; i < 50; ++i)
        ASSERT_GT(::sendmsg(client.connection().fd(), &header, 0), 0);
    for (int i = 0; i < 50; ++i)
        EXPECT_FALSE(client.receive_raw().contains("error"));

    writer.reset();
    char byte = 0;
    EXPECT_EQ(::read(reader.get(), &byte, 1), 0);
}

TEST_F(Untrusted, AbsurdSizesAndPositionsAreRefused)
{
    Client client(daemon);
    for (const Json& number :
         {Json(INT32_MAX), Json(INT32_MIN), Json(INT64_MAX), Json(UINT64_MAX)}) {
        for (const char* field : {"x", "y", "width", "height"}) {
            Json area = rect(0, 0, 8, 8);
            area[field] = number;
            EXPECT_THAT(client.refusal("CreateSurface", {{"format", "gray8"}, {"area", area}}),
                        StartsWith("BadValue"));
            EXPECT_THAT(bystander.refusal("Commit", {{"surface", canvas.id}, {"damage", area}}),
                        StartsWith("BadValue"));
        }
    }
    constexpr int far = limits::coordinate;
    const Canvas distant = client.create({{"area", rect(far, -far, limits::surface_side, 1)}});
    client.commit(distant);
    client.change("Commit", {{"surface", distant.id}, {"damage", rect(far, -far, far, far)}});
}

TEST_F(Untrusted, OneConnectionsSurfacesAreLimitedInNumberAndSize)
{
    Client client(daemon);
    const Json huge{{"format", "xrgb8888"}, {"area", rect(0, 0, 4096, 4096)}};
    EXPECT_THAT(client.refusal("CreateSurface", huge), StartsWith("LimitReached"));

    std::uint64_t last = 0;
    for (std::size_t i = 0; i < limits::surfaces_per_connection; ++i)
        last = client.create().id;
    EXPECT_THAT(client.refusal("CreateSurface", {{"format", "gray8"}}), StartsWith("LimitReached"));
    client.call("DestroySurface", {{"surface", last}});
    EXPECT_EQ(client.refusal("CreateSurface", {{"format", "gray8"}}), "accepted");
}

TEST_F(Untrusted, TheMemoryOfAllSurfacesIsLimitedAndComesBack)
{
    const Json large{{"format", "gray8"}, {"area", rect(0, 0, 2048, 2048)}};
    std::list<Client> hogs;
    while (hogs.emplace_back(daemon).refusal("CreateSurface", large) == "accepted")
        ASSERT_LT(hogs.size(), limits::surface_bytes / limits::surface_bytes_per_connection);
    hogs.pop_front();
    EXPECT_TRUE(
        eventually([&] { return hogs.back().refusal("CreateSurface", large) == "accepted"; }));
}

TEST(UntrustedSleepers, LoseTheirShareOfMemoryToAReloadThatEndsTheirSurfaces)
{
    Daemon daemon(quiet_config());
    const Json large{{"format", "gray8"}, {"area", rect(0, 0, 4096, 1024)}};
    std::list<Client> sleepers;
    while (sleepers.size() < limits::surface_bytes / limits::surface_bytes_per_connection)
        sleepers.emplace_back(daemon).create(large);
    Client newcomer(daemon);
    ASSERT_NE(newcomer.refusal("CreateSurface", large), "accepted");
    reload(daemon, quiet_config() + "rotate = 90\n");
    EXPECT_EQ(newcomer.refusal("CreateSurface", large), "accepted");
}

TEST_F(Untrusted, AProcessThatLeaksConnectionsIsRefused)
{
    std::list<Client> leaked;
    while (leaked.size() + 1 < limits::connections_per_process)
        leaked.emplace_back(daemon);
    EXPECT_EQ(leaked.back().refusal("GetStats"), "accepted");
    EXPECT_THAT(Client(daemon).refusal("GetStats"), StartsWith("LimitReached"));
    expect_service();
}

TEST_F(Untrusted, RunningOutOfDescriptorsTurnsNewcomersAway)
{
    if (checks_addresses)
        GTEST_SKIP() << "UBSan opens a pipe to check a vptr, and reports an error if it cannot";
    const rlimit few{descriptors + 8, descriptors + 8};
    ASSERT_EQ(::prlimit(pid, RLIMIT_NOFILE, &few, nullptr), 0);
    std::list<Client> crowd;
    for (int i = 0; i < 30; ++i)
        crowd.emplace_back(daemon);
    EXPECT_THAT(crowd.back().refusal("GetStats"), HasSubstr("run out of file descriptors"));
    EXPECT_THAT(bystander.refusal("Screenshot"), StartsWith("LimitReached"));
    EXPECT_TRUE(eventually([&] { return sleeps(pid); }));

    crowd.clear();
    EXPECT_TRUE(eventually([&] { return open_descriptors(pid) == descriptors; }));
}

TEST_F(Untrusted, ASurfaceRewrittenDuringCommitsDoesNoHarm)
{
    Client client(daemon);
    const Canvas restless = client.create({{"format", "xrgb8888"}, {"order", 200}});
    std::atomic<bool> done = false;
    std::thread scribbler([&] {
        for (std::uint8_t value = 0; !done; ++value)
            restless.fill(value);
    });
    for (int i = 0; i < 10; ++i)
        client.commit(restless);
    done = true;
    scribbler.join();
    client.change("DestroySurface", {{"surface", restless.id}});
    EXPECT_EQ(client.status()["violations"], 0);
}

TEST(UntrustedFollower, IsCleanedUpWhenItHangsUp)
{
    Daemon daemon(quiet_config() + "max_fps = 0.1\n");
    Client observer(daemon);
    for (const std::string method : {"Wait", "Watch"}) {
        {
            Client leaver(daemon);
            const Canvas canvas = leaver.create();
            canvas.draw(noise(1));
            const Json frame = leaver.call("Commit", {{"surface", canvas.id}})["frame"];
            leaver.connection().send(method, method == "Wait" ? Json{{"frame", frame}} : Json(),
                                     true);
            EXPECT_EQ(observer.status()["surfaces"], 1);
        }
        EXPECT_TRUE(eventually([&] { return observer.status()["surfaces"] == 0; }));
    }
    observer.call("Reinit");
    EXPECT_EQ(daemon.stop().status, 0);
}

} // namespace
} // namespace lcdfb::test
