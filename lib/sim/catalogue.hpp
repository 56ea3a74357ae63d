#pragma once

#include "sim/wires/decoder.hpp"

namespace lcdfb::sim {

enum class Bus { parallel, serial, i2c };

/// Where a chip's select comes from when no GPIO line drives it.
enum class Select {
    active_low,  ///< The SPI device's, or else tied.
    active_high, ///< Always tied.
    none,        ///< The chip has no such pin.
};

/// One way to wire one controller.
struct Variant {
    std::string_view controller;
    std::string_view interface;
    std::unique_ptr<Chip> (*make_chip)(const ModuleSpec&, Journal&);
    std::unique_ptr<Decoder> (*make_decoder)(Socket);
    Bus bus;
    Select select;

    bool needs_dc() const { return bus == Bus::parallel || interface == "spi4"; }
    std::size_t data_lines() const
    {
        if (bus != Bus::parallel)
            return 0;
        return interface == "6800-4bit" ? 4 : 8;
    }
    bool has_reset() const { return controller != "hd44780" && interface != "pcf8574"; }
};

/// The variant for the spec's controller and interface, or an Error that lists the choices.
const Variant& find_variant(const ModuleSpec& spec);

/// Throws an Error for a spec whose numbers or wires make no sense for its variant.
void check_spec(const ModuleSpec& spec, const Variant& variant);

/// One past the highest line offset.
constexpr unsigned line_limit = 65536;

/// Every line that the spec names.
std::vector<unsigned> lines_of(const ModuleSpec& spec);

} // namespace lcdfb::sim
