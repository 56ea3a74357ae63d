#include "bench.hpp"
#include "support/daemon.hpp"

#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>

#include <algorithm>

namespace lcdfb::bench {
namespace {

struct TimedCommand {
    std::string_view label;
    test::Arguments words;
    std::optional<double> target; ///< In times /bin/true.
    std::vector<double> times;
};

/// User and system time in microseconds. test::run() would add a fork and `env` to every command,
/// and so flatter the ratios.
double cpu_time_of(test::Arguments words, test::Arguments environment)
{
    const auto pointers_to = [](test::Arguments& strings) {
        std::vector<char*> pointers(strings.size() + 1);
        std::ranges::transform(strings, pointers.begin(), [](auto& each) { return each.data(); });
        return pointers;
    };
    pid_t child = 0;
    int status = 0;
    rusage usage{};
    if (::posix_spawn(&child, words.front().c_str(), nullptr, nullptr, pointers_to(words).data(),
                      pointers_to(environment).data()) != 0 ||
        ::wait4(child, &status, 0, &usage) < 0 || status != 0)
        throw Error("{} failed", words.front());
    return static_cast<double>(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) * 1e6 +
           static_cast<double>(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec);
}

} // namespace

void report_commands()
{
    constexpr int rounds = 201;
    const test::Daemon daemon(test::panel_config("st7565r") + test::panel_config("ks0073"));
    const std::string ctl = test::program("lcdfbctl");
    std::vector<TimedCommand> commands{
        {"/bin/true", {"/bin/true"}},
        {"contrast", {ctl, "-p", "st7565r", "contrast", "50"}, 3},
        {"text, character panel", {ctl, "-p", "ks0073", "text", "load 0.31", "Mem 312/926"}, 3},
        {"text, graphic panel", {ctl, "-p", "st7565r", "text", "load 0.31", "Mem 312/926"}, 6.5},
    };
    // In turn, so that the machine's other load weighs on all alike.
    for (int round = 0; round < rounds; ++round) {
        for (TimedCommand& command : commands)
            command.times.push_back(cpu_time_of(command.words, daemon.environment()));
    }

    fmt::print("\nCPU for one run of lcdfbctl, as the median of {}.\n\n{:24}{:>11}{:>11}\n", rounds,
               "", "us", "times true");
    for (const TimedCommand& command : commands) {
        const double ratio = median_of(command.times) / median_of(commands.front().times);
        fmt::print("{:24}{:11.0f}{:11.1f}", command.label, median_of(command.times), ratio);
        if (command.target)
            fmt::print("  target {}: {}", *command.target, verdict(ratio <= *command.target));
        fmt::print("\n");
    }
}

} // namespace lcdfb::bench
