#include "sim/catalogue.hpp"

#include "base/error.hpp"
#include "base/names.hpp"
#include "base/unicode.hpp"

#include <algorithm>

namespace lcdfb::sim {
namespace {

constexpr auto variants = std::to_array<Variant>({
    {"st7565r", "spi4", make_st7565r, make_four_line, Bus::serial, Select::active_low},
    {"st7565r", "8080", make_st7565r, make_parallel, Bus::parallel, Select::active_low},
    {"st7565r", "6800", make_st7565r, make_parallel, Bus::parallel, Select::active_low},
    {"st7567", "spi4", make_st7567, make_four_line, Bus::serial, Select::active_low},
    {"st7567", "8080", make_st7567, make_parallel, Bus::parallel, Select::active_low},
    {"st7567", "6800", make_st7567, make_parallel, Bus::parallel, Select::active_low},
    {"st7528", "i2c", make_st7528, make_control_bytes, Bus::i2c, Select::none},
    {"st7528", "spi4", make_st7528, make_four_line, Bus::serial, Select::active_low},
    {"st7528", "spi3", make_st7528, make_length_prefixed, Bus::serial, Select::active_low},
    {"st7528", "8080", make_st7528, make_parallel, Bus::parallel, Select::active_low},
    {"st7528", "6800", make_st7528, make_parallel, Bus::parallel, Select::active_low},
    {"st7529", "spi4", make_st7529, make_four_line, Bus::serial, Select::active_low},
    {"st7529", "spi3", make_st7529, make_nine_bit, Bus::serial, Select::active_low},
    {"st7529", "8080", make_st7529, make_parallel, Bus::parallel, Select::active_low},
    {"st7529", "6800", make_st7529, make_parallel, Bus::parallel, Select::active_low},
    {"st7920", "6800", make_st7920, make_parallel, Bus::parallel, Select::none},
    {"st7920", "6800-4bit", make_st7920, make_parallel, Bus::parallel, Select::none},
    {"st7920", "serial", make_st7920, make_sync_msb_first, Bus::serial, Select::active_high},
    {"ks0073", "6800", make_ks0073, make_parallel, Bus::parallel, Select::none},
    {"ks0073", "6800-4bit", make_ks0073, make_parallel, Bus::parallel, Select::none},
    {"ks0073", "serial", make_ks0073, make_sync_lsb_first, Bus::serial, Select::active_low},
    {"ks0073", "pcf8574", make_ks0073, make_expander, Bus::i2c, Select::none},
    {"hd44780", "6800", make_hd44780, make_parallel, Bus::parallel, Select::none},
    {"hd44780", "6800-4bit", make_hd44780, make_parallel, Bus::parallel, Select::none},
    {"hd44780", "pcf8574", make_hd44780, make_expander, Bus::i2c, Select::none},
});

/// Written so that a NaN fails.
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
    check_range("expander output for DB4", map.db4, 0, 4);
    int used = 0x0f << map.db4;
    for (const int output : {map.rs, map.rw, map.enable, map.backlight}) {
        check_range("expander output", output, 0, 7);
        used |= 1 << output;
    }
    require_wire(spec, used == 0xff, "an expander output of its own for each signal");
}

void check_i2c(const ModuleSpec& spec)
{
    require_wire(spec, !spec.device.empty(), "a device");
    if (spec.interface == "pcf8574") {
        require_wire(spec, (spec.address & 0xf8) == 0x20 || (spec.address & 0xf8) == 0x38,
                     "an address from 0x20 to 0x27 or from 0x38 to 0x3f");
        check_expander(spec);
    } else {
        require_wire(spec, (spec.address & 0xfc) == 0x3c, "an address from 0x3c to 0x3f");
    }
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

const Variant& find_variant(const ModuleSpec& spec)
{
    std::vector<std::string> controllers;
    std::vector<std::string> interfaces;
    for (const Variant& variant : variants) {
        if (variant.controller == spec.controller) {
            if (variant.interface == spec.interface)
                return variant;
            interfaces.emplace_back(variant.interface);
        }
        if (controllers.empty() || controllers.back() != variant.controller)
            controllers.emplace_back(variant.controller);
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
    check_range("rated voltage", spec.max_voltage, 0.0, 100.0);
    check_range("slowness", spec.slowness, 0.001, 1000.0);
    // Even with every byte escaped, these then fit the line that describes the module in a trace.
    check_range<std::size_t>("device name's length", spec.device.size(), 0, 255);
    check_range<std::size_t>("number of row addresses", spec.row_addresses.size(), 0, 256);
    check_lines(spec);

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
        check_i2c(spec);
        break;
    }
}

std::vector<unsigned> lines_of(const ModuleSpec& spec)
{
    std::vector<unsigned> lines = spec.data;
    for (const auto& line :
         {spec.dc, spec.reset, spec.cs, spec.strobe, spec.rw, spec.rd, spec.sclk, spec.mosi}) {
        if (line)
            lines.push_back(*line);
    }
    return lines;
}

} // namespace lcdfb::sim
