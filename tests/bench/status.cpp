// What lcdfb-status costs, beside a Python script of the usual kind.

#include "bench.hpp"
#include "support/daemon.hpp"

#include <sstream>
#include <thread>

namespace lcdfb::bench {
namespace {

using namespace std::chrono_literals;

/// One round of the default pages, at 5 s each.
constexpr auto measuring_time = 40s;
constexpr auto dark_time = 5s;

struct PageCost {
    double program_us = 0;
    double daemon_us = 0;
    long program_kb = 0;
    long daemon_kb = 0;
};

/// The default pages on a 128x64 SSD1306.
class StatusRun {
public:
    explicit StatusRun(std::chrono::seconds page_time)
        : page_time_(page_time), daemon_(test::panel_config("ssd1306") + "repair = 0\n"),
          program_({test::program("lcdfb-status"), "--config",
                    daemon_.folder().write("status.toml",
                                           fmt::format("seconds = {}", page_time.count()))},
                   daemon_.environment())
    {
    }

    PageCost measure()
    {
        // The first round opens the fonts.
        constexpr int most_pages = 8;
        std::this_thread::sleep_for(1s);
        for (int page = 0; page < most_pages; ++page)
            control({"press", "down"});

        const pid_t daemon = daemon_.process().pid();
        const PageCost before{cpu_so_far(program_.pid()), cpu_so_far(daemon)};
        std::this_thread::sleep_for(measuring_time);
        if (!program_.running())
            throw Error("lcdfb-status has ended: {}", program_.err());
        const auto pages = static_cast<double>(measuring_time / page_time_);
        return {(cpu_so_far(program_.pid()) - before.program_us) / pages,
                (cpu_so_far(daemon) - before.daemon_us) / pages,
                test::status_figure(folder_of(program_), "VmRSS"),
                test::status_figure(folder_of(daemon_.process()), "VmRSS")};
    }

    long wake_ups_while_dark()
    {
        control({"power", "off"});
        std::this_thread::sleep_for(2s);
        const long before = context_switches(folder_of(program_));
        std::this_thread::sleep_for(dark_time);
        return context_switches(folder_of(program_)) - before;
    }

private:
    static std::string folder_of(const test::Process& process)
    {
        return fmt::format("/proc/{}", process.pid());
    }

    void control(const test::Arguments& arguments) const
    {
        if (const test::Outcome outcome = daemon_.ctl(arguments); outcome.status != 0)
            throw Error("lcdfbctl failed: {}", outcome.err);
    }

    std::chrono::seconds page_time_;
    test::Daemon daemon_;
    test::Process program_;
};

PageCost measure_script()
{
    const test::Outcome outcome =
        test::run({"/usr/bin/python3", LCDFB_SOURCE_DIR "/tests/bench/status_script.py", "10"});
    PageCost cost;
    std::istringstream printed(outcome.out);
    if (outcome.status != 0 || !(printed >> cost.program_us >> cost.program_kb))
        throw Error("the status script did not run; install python3-luma.oled and procps: {}",
                    outcome.err);
    return cost;
}

void print_cost(std::string_view name, const PageCost& cost)
{
    fmt::print("{:28}{:11.0f}{:11.0f}{:11.0f}{:11}{:11}\n", name, cost.program_us, cost.daemon_us,
               cost.program_us + cost.daemon_us, cost.program_kb, cost.daemon_kb);
}

} // namespace

void report_status_pages()
{
    constexpr double target_us = 1000;
    constexpr long target_kb = 8'000'000 / 1024;

    const PageCost script = measure_script();
    const PageCost quick = StatusRun(1s).measure();
    StatusRun run(5s);
    const PageCost usual = run.measure();
    const long wake_ups = run.wake_ups_while_dark();

    fmt::print("\nStatus pages on a 128x64 SSD1306: microseconds of CPU a page, and memory.\n\n");
    fmt::print("{:28}{:>11}{:>11}{:>11}{:>11}{:>11}\n", "", "program", "lcdfbd", "both", "KiB",
               "lcdfbd KiB");
    print_cost("script, 1 s a page", script);
    print_cost("lcdfb-status, 1 s a page", quick);
    print_cost("lcdfb-status, 5 s a page", usual);
    fmt::print("target 1 ms a page, with lcdfbd, at 1 s: {}; at 5 s: {}\n",
               verdict(quick.program_us + quick.daemon_us <= target_us),
               verdict(usual.program_us + usual.daemon_us <= target_us));
    fmt::print("target under 8 MB: {}\n", verdict(usual.program_kb < target_kb));
    fmt::print("target no wake-up in {} dark s: {}\n", dark_time.count(), verdict(wake_ups == 0));
}

} // namespace lcdfb::bench
