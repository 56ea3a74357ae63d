// lcdfb-soak [COMMITS]: 50 client processes come, stall and get killed until COMMITS are answered.
#include "client.hpp"

#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>

#include <atomic>
#include <charconv>
#include <csignal>
#include <iostream>
#include <random>
#include <thread>

namespace lcdfb::test {
namespace {

constexpr int client_count = 50;
constexpr unsigned report_count = 10;
/// The daemon's memory swings by this much with the surfaces that happen to be alive.
constexpr std::size_t allowed_growth_kib = 1024;

/// In memory that all the processes share.
struct Tally {
    std::atomic<unsigned> commits;
    std::atomic<unsigned> failures;
};

void draw_for_a_while(Client& client, std::minstd_rand& random, Tally& tally)
{
    const auto below = [&](int limit) { return static_cast<int>(random() % limit); };
    const std::array formats{"gray8", "mono1", "rgb565", "xrgb8888"};
    const Canvas canvas =
        client.create({{"format", formats.at(below(4))},
                       {"area", rect(below(140) - 12, below(70) - 6, below(64) + 1, below(48) + 1)},
                       {"order", below(5)}});
    for (int left = below(200); left > 0; --left) {
        canvas.fill(static_cast<std::uint8_t>(random()));
        if (below(20) == 0)
            client.commit(canvas);
        else
            client.call("Commit", {{"surface", canvas.id}});
        ++tally.commits;
        if (below(50) == 0)
            client.call("MoveSurface", {{"surface", canvas.id}, {"x", below(128)}});
    }
}

/// Returns for a client that leaves in good order; the others wait to be killed.
void stall(Client& client, std::minstd_rand& random)
{
    switch (random() % 5) {
    case 0:
        client.send_raw(raw_call("Commit").substr(0, 30));
        break;
    case 1:
        while (client.send_raw(raw_call("Screenshot"), MSG_DONTWAIT)) {
        }
        break;
    case 2:
        client.connection().send("Watch", Json::object(), true);
        break;
    default:
        return;
    }
    ::pause();
}

class Crowd {
public:
    Crowd(const Daemon& daemon, Tally& tally) : daemon_(daemon), tally_(tally)
    {
        for (pid_t& member : members_)
            member = spawn();
    }
    Crowd(const Crowd&) = delete;
    Crowd& operator=(const Crowd&) = delete;
    ~Crowd()
    {
        for (const pid_t member : members_)
            kill(member);
    }

    /// Whatever it is doing at that moment.
    void replace_one()
    {
        pid_t& member = members_.at(random_() % members_.size());
        const pid_t newcomer = spawn();
        kill(std::exchange(member, newcomer));
    }

    unsigned spawned() const { return spawned_; }

private:
    pid_t spawn()
    {
        std::minstd_rand random(++spawned_);
        const pid_t child = ::fork();
        if (child < 0)
            throw Error("cannot fork: {}", describe_errno(errno));
        if (child > 0)
            return child;
        try {
            while (::prctl(PR_SET_PDEATHSIG, SIGKILL) == 0) {
                Client client(daemon_);
                draw_for_a_while(client, random, tally_);
                stall(client, random);
            }
        } catch (const std::exception& error) {
            fmt::print(stderr, "a client failed: {}\n", error.what());
        }
        ++tally_.failures;
        ::_exit(1);
    }

    void kill(pid_t member)
    {
        if (::kill(member, SIGKILL) < 0 || ::waitpid(member, nullptr, 0) < 0)
            ++tally_.failures;
    }

    const Daemon& daemon_;
    Tally& tally_;
    std::minstd_rand random_;
    unsigned spawned_ = 0;
    std::array<pid_t, client_count> members_{};
};

/// The daemon's resident memory at each report.
std::vector<std::size_t> churn(Daemon& daemon, Tally& tally, unsigned commits)
{
    const pid_t pid = daemon.process().pid();
    std::vector<std::size_t> memory;
    fmt::print("{:>10} {:>10} {:>14} {:>12}\n", "commits", "processes", "resident KiB",
               "descriptors");
    Crowd crowd(daemon, tally);
    while (memory.size() < report_count && tally.failures == 0) {
        std::this_thread::sleep_for(std::chrono::milliseconds(5));
        crowd.replace_one();
        if (tally.commits < std::uint64_t{commits} * (memory.size() + 1) / report_count)
            continue;
        memory.push_back(resident_kib(pid));
        fmt::print("{:>10} {:>10} {:>14} {:>12}\n", tally.commits.load(), crowd.spawned(),
                   memory.back(), open_descriptors(pid));
    }
    return memory;
}

void confirm(bool holds, std::string_view claim)
{
    if (!holds)
        throw Error("not so: {}", claim);
    fmt::print("ok: {}\n", claim);
}

void soak(unsigned commits)
{
    void* shared =
        ::mmap(nullptr, sizeof(Tally), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (shared == MAP_FAILED)
        throw Error("cannot map memory: {}", describe_errno(errno));
    Tally& tally = *new (shared) Tally{};

    Daemon daemon(panel_config("st7565r"));
    const pid_t pid = daemon.process().pid();
    Client observer(daemon);
    observer.set_background(noise(1));
    const std::size_t descriptors = open_descriptors(pid);

    const std::vector<std::size_t> memory = churn(daemon, tally, commits);
    confirm(tally.failures == 0, "every call was answered without an error");
    // The sanitizers hold on to freed memory.
    if (!checks_addresses && !checks_threads)
        confirm(memory.back() <= memory[1] + allowed_growth_kib, "memory stayed flat");
    confirm(eventually([&] { return observer.status()["surfaces"] == 0; }), "no surface is left");
    confirm(eventually([&] { return open_descriptors(pid) == descriptors; }),
            "the descriptors are as at the start");
    confirm(observer.sees(noise(1)), "the glass shows the background again");
    confirm(observer.status()["violations"] == 0, "the chip saw no violation");
    confirm(daemon.stop().status == 0, "the daemon stopped cleanly");
}

} // namespace
} // namespace lcdfb::test

int main(int argc, char** argv)
{
    try {
        unsigned commits = 0;
        const std::string_view count = argc > 1 ? argv[1] : "1000000";
        const auto parsed = std::from_chars(count.begin(), count.end(), commits);
        if (argc > 2 || parsed.ptr != count.end() || commits == 0) {
            fmt::print(stderr, "usage: lcdfb-soak [COMMITS]\n");
            return 2;
        }
        lcdfb::test::soak(commits);
        return 0;
    } catch (const std::exception& error) {
        std::cerr << "lcdfb-soak: " << error.what() << '\n';
        return 1;
    }
}
