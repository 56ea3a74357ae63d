#include "bench.hpp"
#include "idle_board.hpp"
#include "luma.hpp"
#include "panel/scene.hpp"
#include "rig/bus_cost.hpp"
#include "scene_rows.hpp"
#include "worker/controls.hpp"
#include "worker/setup.hpp"

#include <cmath>
#include <limits>

namespace lcdfb::bench {
namespace {

/// Both sides report their best pass, which is the one least disturbed by other programs.
constexpr int passes = 20;

double plan_time(const config::PanelConfig& config, const test::Animation& frames)
{
    IdleBoard board;
    const controller::Chip& chip = *config.profile.chip;
    const auto link =
        link::open(board, config.wiring, bus_timing_of(config.profile, config.timing));
    const auto driver = chip.make_graphic_driver(config.profile, *link);
    const auto shadow = display::make_shadow(worker::setup_of(config), *driver);
    panel::Scene scene(config);
    display::Frame frame;

    double best = std::numeric_limits<double>::max();
    for (int pass = 0; pass < passes; ++pass) {
        Stopwatch::duration total{};
        for (const pixel::Image& gray : frames) {
            scene.commit(1, {pixel::Format::gray8, gray.width, gray.height, gray.pixels},
                         gray.bounds(), {});
            const auto start = Stopwatch::now();
            scene.compose(frame);
            shadow->prepare(frame, false);
            total += Stopwatch::now() - start;
            shadow->send();
            link->flush();
        }
        best = std::min(best, microseconds(total) / static_cast<double>(frames.size()));
    }
    return best;
}

/// Those that luma drives too, and one for each other layout of RAM.
std::vector<std::string_view> timed_wirings()
{
    std::vector<std::string_view> wirings;
    for (const test::CostedPanel& panel : test::costed_panels) {
        if (find_luma(panel.wiring) != nullptr)
            wirings.push_back(panel.wiring);
    }
    wirings.insert(wirings.end(), {"st7920_serial", "st7528_spi4", "st7529_spi4"});
    return wirings;
}

} // namespace

void report_cpu(const Scenes& scenes)
{
    constexpr double target_ratio = 20;
    fmt::print("\nCPU from compose to finished plan, in microseconds a frame.\n\n");
    SceneRows::print_heading();
    double least_ratio = std::numeric_limits<double>::infinity();
    for (const std::string_view wiring : timed_wirings()) {
        const config::PanelConfig config = test::panel_from(test::wiring_named(wiring).keys);
        SceneRows rows;
        for (std::size_t scene = 0; scene < test::scene_names.size(); ++scene) {
            const auto frames = scenes.get(test::scene_names[scene], config.profile);
            if (!frames)
                continue;
            const double ours = plan_time(config, *frames);
            rows.set("lcdfb", scene, ours);
            if (const Luma* luma = find_luma(wiring)) {
                const double theirs = luma->time(*frames, passes);
                rows.set(fmt::format("{} display()", luma->package), scene, theirs);
                rows.set("times faster", scene, theirs / ours);
                if (luma->package == "luma.lcd")
                    least_ratio = std::min(least_ratio, theirs / ours);
            }
        }
        rows.print(wiring);
    }
    if (std::isfinite(least_ratio))
        fmt::print("{:24}{:11.1f}  target {}: {}\n", "least against luma.lcd", least_ratio,
                   target_ratio, verdict(least_ratio >= target_ratio));
}

} // namespace lcdfb::bench
