#include "config/simulation.hpp"

namespace lcdfb::config {

sim::ModuleSpec simulated_module(const Panel& panel,
                                 const std::function<unsigned(const port::Pin&)>& offset_of)
{
    const controller::Profile& profile = panel.profile;
    const link::Pins& pins = panel.wiring.pins;
    const link::Backpack& backpack = panel.wiring.backpack;
    const auto line = [&](const std::optional<port::Pin>& pin) {
        return pin ? std::optional(offset_of(*pin)) : std::nullopt;
    };

    sim::ModuleSpec spec{
        .controller = std::string(profile.chip->name),
        .interface = panel.interface,
        .width = profile.width,
        .height = profile.height,
        .column_offset = profile.column_offset,
        .row_offset = profile.row_offset,
        .reverse_columns = profile.reverse_columns,
        .reverse_rows = profile.reverse_rows,
        .common_scan = profile.common_scan,
        .max_voltage = profile.max_voltage,
        .external_supply = profile.booster == 0,
        .row_addresses = profile.row_addresses,
        .device = panel.wiring.device,
        .address = panel.wiring.address,
        .dc = line(pins.dc),
        .reset = line(pins.reset),
        .cs = line(pins.cs),
        .strobe = line(pins.strobe),
        .rw = line(pins.rw),
        .rd = line(pins.rd),
        .sclk = line(pins.sclk),
        .mosi = line(pins.mosi),
        .expander = {.rs = backpack.rs,
                     .rw = backpack.rw,
                     .enable = backpack.enable,
                     .backlight = backpack.backlight,
                     .db4 = backpack.first_data,
                     .backlight_active_low = backpack.backlight_active_low},
    };
    for (const port::Pin& pin : pins.data)
        spec.data.push_back(offset_of(pin));
    return spec;
}

} // namespace lcdfb::config
