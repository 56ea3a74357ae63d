#include "simulation/simulated_module.hpp"

namespace lcdfb {
namespace {

std::string rom_of(const controller::Profile& profile)
{
    const controller::Key* const key = profile.chip->find_key("charset");
    // The charset "ascii" means that the ROM is unknown, so the simulated chip gets its usual ROM.
    if (key == nullptr || profile.charset == text::Charset::ascii)
        return {};
    return std::string(key->words[static_cast<std::size_t>(profile.charset)]);
}

sim::ModuleSpec::Expander expander_of(const link::Backpack& backpack)
{
    const std::vector<int> leds = backpack.backlight_outputs();
    const auto led = [&](std::size_t index) {
        return index < leds.size() ? std::optional(leds[index]) : std::nullopt;
    };
    // The simulator assumes that DB5 to DB7 follow DB4, so only exceptions are given.
    const auto data = [&](int bit) {
        const int output = backpack.data[bit];
        return output != backpack.data[0] + bit ? std::optional(output) : std::nullopt;
    };
    return {.rs = backpack.rs,
            .rw = backpack.rw,
            .enable = backpack.enable,
            .backlight = led(0),
            .db4 = backpack.data[0],
            .backlight_active_low = backpack.backlight_active_low,
            .db5 = data(1),
            .db6 = data(2),
            .db7 = data(3),
            .green = led(1),
            .blue = led(2),
            .enable2 = backpack.second_enable};
}

} // namespace

sim::ModuleSpec simulated_module(const config::PanelConfig& panel,
                                 const std::function<unsigned(const port::Pin&)>& offset_of)
{
    const controller::Profile& profile = panel.profile;
    const link::Pins& pins = panel.wiring.pins;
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
        .external_supply = is_supplied_externally(profile),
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
        .expander = expander_of(panel.wiring.backpack),
        .cs2 = line(pins.second_cs),
        .strobe2 = line(pins.second_strobe),
        .cs_active_high = profile.chip->has_key("cs_active_low") && !profile.cs_active_low,
        .first_common = profile.first_common,
        .sequential_commons = profile.sequential_commons,
        .rom = rom_of(profile),
        .split_row = profile.split_row,
        .power = line(pins.power),
        .cell_height = profile.cell_height,
    };
    for (const port::Pin& pin : pins.data)
        spec.data.push_back(offset_of(pin));
    return spec;
}

} // namespace lcdfb
