#include "rig/bus_cost.hpp"

namespace lcdfb::test {
namespace {

double cost_so_far(const sim::Board& board, double byte_time)
{
    const sim::Traffic traffic = board.traffic();
    return static_cast<double>(traffic.spi_bytes + traffic.i2c_bytes) * byte_time +
           static_cast<double>(traffic.spi_calls * 10 + traffic.i2c_calls * 30 +
                               traffic.gpio_calls * 2);
}

} // namespace

BusCost measure_bus_cost(const CostedPanel& panel, const Animation& animation,
                         std::string_view more_keys)
{
    Rig rig(wiring_named(panel.wiring).keys + std::string(more_keys));
    const auto show = [&](const pixel::Image& picture) {
        const double before = cost_so_far(rig.board, panel.byte_time);
        rig.display.show({picture}, rig.settings);
        return cost_so_far(rig.board, panel.byte_time) - before;
    };

    BusCost cost;
    const pixel::Image& first = animation.at(0);
    rig.display.start({pixel::Image(first.width, first.height, pixel::white)}, rig.settings);
    cost.full_frame = show(pixel::Image(first.width, first.height, pixel::black));

    rig.display.start({first}, rig.settings);
    for (std::size_t i = 1; i < animation.size(); ++i) {
        const double frame_cost = show(animation[i]);
        cost.mean += frame_cost / static_cast<double>(animation.size() - 1);
        cost.worst = std::max(cost.worst, frame_cost);
        if (cost.problem.empty())
            cost.problem = mismatch(rig.panel, rig.module, {animation[i]});
    }
    cost.problem += violations(rig.module);
    return cost;
}

} // namespace lcdfb::test
