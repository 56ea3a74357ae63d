// What a luma program pays for a frame, from display() to the bus.

#include "bench.hpp"
#include "luma.hpp"
#include "rig/bus_cost.hpp"
#include "scene_rows.hpp"

namespace lcdfb::bench {

void report_luma_program(const Scenes& scenes)
{
    constexpr int laps = 21;
    constexpr double target = 0.5;
    const Luma& luma = *find_luma("ssd1306_i2c");
    const config::PanelConfig config = test::panel_from(test::wiring_named(luma.wiring).keys);
    test::Daemon daemon(test::panel_config("ssd1306") + "max_fps = 0\nrepair = 0\n");

    fmt::print("\nCPU of a luma program and the daemon together, in microseconds a frame.\n\n");
    SceneRows::print_heading();
    SceneRows rows;
    std::vector<double> ratios;
    for (std::size_t scene = 0; scene < test::scene_names.size(); ++scene) {
        const auto frames = scenes.get(test::scene_names[scene], config.profile);
        if (!frames)
            continue;
        const Race race = luma.race(*frames, laps, daemon);
        ratios.push_back((race.program + race.daemon) / race.driver);
        rows.set("luma.oled's driver", scene, race.driver);
        rows.set("lcdfb.luma", scene, race.program);
        rows.set("lcdfbd", scene, race.daemon);
        rows.set("both, in % of luma", scene, 100 * ratios.back());
    }
    rows.print(luma.wiring);
    if (!ratios.empty()) {
        const double worst = *std::ranges::max_element(ratios);
        fmt::print("{:24}{:11.2f}  target {}: {}\n", "most against luma.oled", worst, target,
                   verdict(worst <= target));
    }

    // After a rest each wake-up finds a sleeping core and cold caches, and lcdfb has more of them.
    if (const auto frames = scenes.get("dashboard", config.profile)) {
        const Race race = luma.race(*frames, 3, daemon, 30);
        fmt::print("{:24}{:11.2f}  {:.0f} us against {:.0f}\n", "dashboard, 30 ms apart",
                   (race.program + race.daemon) / race.driver, race.program + race.daemon,
                   race.driver);
    }
}

} // namespace lcdfb::bench
