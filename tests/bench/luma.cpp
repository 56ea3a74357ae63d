#include "luma.hpp"

#include "base/error.hpp"
#include "support/process.hpp"

#include <sstream>

namespace lcdfb::bench {
namespace {

constexpr std::array lumas{
    Luma{"st7565r_spi4", "luma.lcd", "st7567"},
    Luma{"ssd1306_i2c", "luma.oled", "ssd1306"},
    Luma{"ssd1327_i2c", "luma.oled", "ssd1327"},
};

template <typename... Numbers>
void measure_luma(const Luma& luma, const test::Animation& frames, const test::Arguments& what,
                  const test::Arguments& environment, Numbers&... numbers)
{
    std::string pixels;
    for (const pixel::Image& gray : frames)
        pixels.append(gray.pixels.begin(), gray.pixels.end());
    const std::string script = LCDFB_SOURCE_DIR "/tests/bench/measure_luma.py";
    test::Arguments command{"/usr/bin/python3", script, std::string(luma.device),
                            std::to_string(frames.at(0).width),
                            std::to_string(frames.at(0).height)};
    command.insert(command.end(), what.begin(), what.end());

    const test::Outcome outcome = test::run(command, environment, pixels);
    std::istringstream printed(outcome.out);
    if (outcome.status != 0 || !(printed >> ... >> numbers))
        throw Error("{} did not run; install python3-luma.lcd and python3-luma.oled: {}",
                    luma.package, outcome.err);
}

} // namespace

sim::Traffic Luma::traffic(const test::Animation& frames) const
{
    sim::Traffic counted;
    measure_luma(*this, frames, {"traffic"}, {}, counted.spi_bytes, counted.spi_calls,
                 counted.i2c_bytes, counted.i2c_calls, counted.gpio_calls);
    return counted;
}

double Luma::time(const test::Animation& frames, int repeats) const
{
    double best = 0;
    measure_luma(*this, frames, {"time", std::to_string(repeats)}, {}, best);
    return best;
}

Race Luma::race(const test::Animation& frames, int repeats, test::Daemon& daemon,
                int pause_ms) const
{
    test::Arguments environment = daemon.environment();
    environment.insert(environment.end(),
                       {"PYTHONPATH=" LCDFB_SOURCE_DIR "/lib/python", "PYTHONDONTWRITEBYTECODE=1",
                        "LD_LIBRARY_PATH=" BENCH_LIBRARY_DIR});
    Race race;
    measure_luma(*this, frames,
                 {"race", std::to_string(repeats), std::to_string(daemon.process().pid()),
                  std::to_string(pause_ms)},
                 environment, race.driver, race.program, race.daemon);
    return race;
}

const Luma* find_luma(std::string_view wiring)
{
    for (const Luma& luma : lumas) {
        if (luma.wiring == wiring)
            return &luma;
    }
    return nullptr;
}

} // namespace lcdfb::bench
