#include "sim/catalogue.hpp"

#include "base/error.hpp"
#include "base/names.hpp"
#include "base/unicode.hpp"

#include <algorithm>

namespace lcdfb::sim {

// Each is defined in the chip's own file.
ChipFactory make_st7565r, make_st7567, make_st7528, make_st7529, make_st7920, make_ks0073,
    make_hd44780, make_ws0010, make_uc1701, make_pcd8544, make_ks0108, make_ssd1305, make_ssd1306,
    make_ssd1309, make_ssd1315, make_sh1106, make_sh1107, make_ssd1322, make_ssd1327;

namespace {

constexpr Variant four_line{"spi4", make_four_line, Bus::serial, Select::active_low};
constexpr Variant prefixed{"spi3", make_length_prefixed, Bus::serial, Select::active_low};
constexpr Variant nine_bit{"spi3", make_nine_bit, Bus::serial, Select::active_low};
constexpr Variant sync_msb{"serial", make_sync_msb_first, Bus::serial, Select::active_high};
constexpr Variant sync_lsb{"serial", make_sync_lsb_first, Bus::serial, Select::active_low};
constexpr Variant sitronix_i2c{"i2c", make_control_bytes, Bus::i2c, Select::none, true, 0x3c, 0x3f,
                               0x3f};
constexpr Variant oled_i2c{"i2c", make_control_bytes, Bus::i2c, Select::none, true, 0x3c, 0x3d,
                           0x3c};
constexpr Variant pcf8574{"pcf8574", make_pcf8574, Bus::i2c, Select::none, false, 0x20, 0x27, 0x27};
constexpr Variant mcp23008{"mcp23008", make_mcp23008, Bus::i2c, Select::none,
                           false,      0x20,          0x27,     0x20};
constexpr Variant mcp23017{"mcp23017", make_mcp23017, Bus::i2c, Select::none,
                           false,      0x20,          0x27,     0x20};
constexpr Variant selected_8080{"8080", make_parallel, Bus::parallel, Select::active_low};
constexpr Variant selected_6800{"6800", make_parallel, Bus::parallel, Select::active_low};
constexpr Variant either_6800{"6800", make_parallel, Bus::parallel, Select::either};
constexpr Variant plain_6800{"6800", make_parallel, Bus::parallel, Select::none};
constexpr Variant plain_4bit{"6800-4bit", make_parallel, Bus::parallel, Select::none};

struct Model {
    std::string_view controller;
    ChipFactory* make_chip;
    std::vector<Variant> variants;
    bool has_reset = true;
    Pairing pairing = Pairing::never;
};

std::vector<Model> models()
{
    return {
        {"st7565r", make_st7565r, {four_line, selected_8080, selected_6800}},
        {"st7567", make_st7567, {four_line, selected_8080, selected_6800, sitronix_i2c}},
        {"uc1701", make_uc1701, {four_line}},
        {"st7528", make_st7528, {sitronix_i2c, four_line, prefixed, selected_8080, selected_6800}},
        {"st7529", make_st7529, {four_line, nine_bit, selected_8080, selected_6800}},
        {"st7920", make_st7920, {plain_6800, plain_4bit, sync_msb}},
        {"ks0073", make_ks0073, {plain_6800, plain_4bit, sync_lsb, pcf8574, mcp23008, mcp23017}},
        {"hd44780",
         make_hd44780,
         {plain_6800, plain_4bit, pcf8574, mcp23008, mcp23017},
         false,
         Pairing::stacked},
        {"ws0010", make_ws0010, {plain_6800, plain_4bit, pcf8574, mcp23008, mcp23017}, false},
        {"pcd8544", make_pcd8544, {four_line}},
        {"ks0108", make_ks0108, {either_6800}, true, Pairing::side_by_side},
        {"ssd1305", make_ssd1305, {oled_i2c, four_line}},
        {"ssd1306", make_ssd1306, {oled_i2c, four_line}},
        {"ssd1309", make_ssd1309, {oled_i2c, four_line}},
        {"ssd1315", make_ssd1315, {oled_i2c, four_line}},
        {"sh1106", make_sh1106, {oled_i2c, four_line}},
        {"sh1107", make_sh1107, {oled_i2c, four_line}},
        {"ssd1327", make_ssd1327, {oled_i2c, four_line}},
        {"ssd1322", make_ssd1322, {four_line}},
    };
}

/// The comparison is written so that a NaN fails.
template <typename Number>
void check_range(std::string_view what, Number value, Number least, Number most)
{
    if (!(value >= least && value <= most))
        throw Error("a simulated module's {} cannot be {}; give {} to {}", what, value, least,
                    most);
}

void require_wire(const ModuleSpec& spec, bool wired, std::string_view what)
{
    if (!wired)
        throw Error("the simulated {} is not wired for {}; give it {}", spec.controller,
                    spec.interface, what);
}

void check_expander(const ModuleSpec& spec)
{
    const ModuleSpec::Expander& map = spec.expander;
    const int last = spec.interface == "mcp23017" ? 15 : 7;
    check_range("expander output for DB4", map.db4, 0, map.db7 ? last : last - 3);
    int used = 0;
    for (const auto [output, signal] : expander_wires(map)) {
        check_range("expander output", output, 0, last);
        require_wire(spec, !bit(used, output), "an expander output of its own for each signal");
        used |= 1 << output;
    }
}

void check_i2c(const ModuleSpec& spec, const Variant& variant)
{
    require_wire(spec, !spec.device.empty(), "a device");
    if (spec.interface == "pcf8574") {
        require_wire(spec, (spec.address & 0xf8) == 0x20 || (spec.address & 0xf8) == 0x38,
                     "an address from 0x20 to 0x27 or from 0x38 to 0x3f");
    } else {
        require_wire(spec,
                     spec.address >= variant.first_address && spec.address <= variant.last_address,
                     fmt::format("an address from {:#x} to {:#x}", variant.first_address,
                                 variant.last_address));
    }
    if (variant.is_expander())
        check_expander(spec);
}

void check_pair(const ModuleSpec& spec, const Variant& variant)
{
    const bool pair = needs_pair(spec, variant);
    const bool two_selects = pair && variant.pairing == Pairing::side_by_side;
    const bool two_enables = pair && variant.pairing == Pairing::stacked;
    require_wire(spec, two_selects ? spec.cs && spec.cs2 : !spec.cs2,
                 two_selects ? "a select for each of its two chips" : "no second select");
    require_wire(spec,
                 spec.strobe2.has_value() == (two_enables && !variant.is_expander()) &&
                     spec.expander.enable2.has_value() == (two_enables && variant.is_expander()),
                 two_enables ? "an enable for each of its two chips" : "no second enable");
}

void check_lines(const ModuleSpec& spec)
{
    std::vector<unsigned> lines = lines_of(spec);
    std::sort(lines.begin(), lines.end());
    if (const auto twice = std::adjacent_find(lines.begin(), lines.end()); twice != lines.end())
        throw Error("line {} goes to two pins of the simulated {}; give each its own", *twice,
                    spec.controller);
    if (!lines.empty())
        check_range("line", lines.back(), 0U, line_limit - 1);
}

} // namespace

Variant find_variant(const ModuleSpec& spec)
{
    std::vector<std::string> controllers;
    std::vector<std::string> interfaces;
    for (const Model& model : models()) {
        controllers.emplace_back(model.controller);
        if (model.controller != spec.controller)
            continue;
        for (Variant variant : model.variants) {
            variant.make_chip = model.make_chip;
            variant.pairing = model.pairing;
            variant.has_reset = variant.has_reset && model.has_reset;
            if (variant.interface == spec.interface)
                return variant;
            interfaces.emplace_back(variant.interface);
        }
    }
    if (interfaces.empty())
        throw Error("the simulator has no controller '{}': {}", printable(spec.controller),
                    suggest(spec.controller, controllers));
    throw Error("the {} has no interface '{}': {}", spec.controller, printable(spec.interface),
                suggest(spec.interface, interfaces));
}

void check_spec(const ModuleSpec& spec, const Variant& variant)
{
    check_range("width", spec.width, 1, 256);
    check_range("height", spec.height, 1, 256);
    check_range("column offset", spec.column_offset, 0, 255);
    check_range("row offset", spec.row_offset, 0, 255);
    check_range("common scan", spec.common_scan, 0, 3);
    check_range("first COM line", spec.first_common, 0, 255);
    check_range("cell height", spec.cell_height, 7, 8);
    check_range("rated voltage", spec.max_voltage, 0.0, 100.0);
    check_range("slowness", spec.slowness, 0.001, 1000.0);
    // These limits make the module's description fit its line in a trace, even if every byte is
    // escaped.
    check_range<std::size_t>("device name's length", spec.device.size(), 0, 255);
    check_range<std::size_t>("number of row addresses", spec.row_addresses.size(), 0, 256);
    check_lines(spec);
    check_pair(spec, variant);

    require_wire(spec, spec.dc || !variant.needs_dc(), "a dc line");
    switch (variant.bus) {
    case Bus::parallel:
        require_wire(spec, spec.strobe.has_value(), "a strobe line");
        require_wire(spec, spec.data.size() == variant.data_lines(),
                     fmt::format("{} data lines", variant.data_lines()));
        break;
    case Bus::serial:
        require_wire(spec, spec.device.empty() ? spec.sclk && spec.mosi : !spec.sclk && !spec.mosi,
                     "either a device, or sclk and mosi lines");
        break;
    case Bus::i2c:
        check_i2c(spec, variant);
        break;
    }
}

bool needs_pair(const ModuleSpec& spec, const Variant& variant)
{
    constexpr int most_columns = 64;
    constexpr int most_cells = 80;
    if (variant.pairing == Pairing::side_by_side)
        return spec.width > most_columns;
    return variant.pairing == Pairing::stacked && spec.width * spec.height > most_cells;
}

std::vector<ModuleSpec> chips_of(const ModuleSpec& spec)
{
    ModuleSpec first = spec;
    ModuleSpec second = spec;
    if (spec.cs2) {
        first.width = spec.width / 2;
        second.width = spec.width - first.width;
        second.cs = spec.cs2;
    } else if (spec.strobe2 || spec.expander.enable2) {
        first.height = spec.height / 2;
        second.height = spec.height - first.height;
        second.strobe = spec.strobe2;
        if (spec.expander.enable2)
            std::swap(second.expander.enable, *second.expander.enable2);
        // The spec gives an address for every row, or else both chips use the same addresses.
        auto& rows = second.row_addresses;
        if (std::ssize(rows) >= spec.height)
            rows.erase(rows.begin(), rows.begin() + first.height);
    } else {
        return {spec};
    }
    return {first, second};
}

std::vector<unsigned> lines_of(const ModuleSpec& spec)
{
    std::vector<unsigned> lines = spec.data;
    for (const auto& line : {spec.dc, spec.reset, spec.cs, spec.strobe, spec.rw, spec.rd, spec.sclk,
                             spec.mosi, spec.cs2, spec.strobe2, spec.power}) {
        if (line)
            lines.push_back(*line);
    }
    return lines;
}

} // namespace lcdfb::sim
