#include "bench.hpp"
#include "rig/bus_cost.hpp"

namespace lcdfb::bench {

void report_bus_cost(const Scenes& scenes)
{
    fmt::print("Bus cost in microseconds a frame, on {}. Call times are modelled.\n\n{:24}",
               scenes.folder.empty() ? "generated scenes" : scenes.folder, "");
    for (const std::string_view scene : test::scene_names)
        fmt::print("{:>11}", scene);
    fmt::print("{:>12}\n", "full frame");

    for (const test::CostedPanel& panel : test::costed_panels) {
        const auto profile = test::panel_from(test::wiring_named(panel.wiring).keys).profile;
        std::string scrolled;
        std::string unscrolled;
        std::string budgets;
        double full_frame = 0;
        for (std::size_t i = 0; i < test::scene_names.size(); ++i) {
            const auto frames = scenes.get(test::scene_names[i], profile.width, profile.height,
                                           profile.chip->levels);
            if (!frames) {
                for (std::string* row : {&scrolled, &unscrolled, &budgets})
                    *row += fmt::format("{:>11}", "-");
                continue;
            }
            const test::BusCost cost = measure_bus_cost(panel, *frames);
            const test::BusCost plain = measure_bus_cost(panel, *frames, "hardware_scroll = false");
            if (!cost.problem.empty() || !plain.problem.empty())
                throw Error("{} on {}: {}{}", test::scene_names[i], panel.wiring, cost.problem,
                            plain.problem);
            scrolled += fmt::format("{:11.1f}", cost.mean);
            unscrolled += fmt::format("{:11.1f}", plain.mean);
            budgets +=
                fmt::format("{:>11}", fmt::format("{}{}", panel.budgets[i],
                                                  cost.mean > panel.budgets[i] ? " !" : "  "));
            full_frame = cost.full_frame;
        }
        fmt::print("{:24}{}{:12.1f}\n{:24}{}\n", panel.wiring, scrolled, full_frame,
                   "  without scroll", unscrolled);
        if (!scenes.folder.empty())
            fmt::print("{:24}{}\n", "  budget (! is over)", budgets);
    }
}

} // namespace lcdfb::bench
