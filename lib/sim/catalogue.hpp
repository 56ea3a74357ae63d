#pragma once

#include "sim/wires/decoder.hpp"

namespace lcdfb::sim {

enum class Bus { parallel, serial, i2c };

/// Describes a chip's select pin, and what drives that pin when no GPIO line does.
enum class Select {
    active_low,  ///< The SPI device drives it, or else it is tied low.
    active_high, ///< It is tied high.
    either,      ///< The spec gives its polarity, and it is tied active.
    none,        ///< The chip has no such pin.
};

/// How two chips share a glass that is too large for one.
enum class Pairing { never, side_by_side, stacked };

/// Throws an Error if the glass does not fit the chip. The spec must outlive the chip.
using ChipFactory = std::unique_ptr<ChipModel>(const ModuleSpec&, Journal&);

/// One way to wire one controller.
struct Variant {
    std::string_view interface;
    std::unique_ptr<Decoder> (*make_decoder)(Socket);
    Bus bus;
    Select select;
    bool has_reset = true;
    /// For I2C, the range of addresses that the pins can choose, and the usual address of boards.
    std::uint8_t first_address = 0, last_address = 0, usual_address = 0;
    ChipFactory* make_chip = nullptr;
    Pairing pairing = Pairing::never;

    bool is_expander() const { return bus == Bus::i2c && interface != "i2c"; }
    bool needs_dc() const { return bus == Bus::parallel || interface == "spi4"; }
    std::size_t data_lines() const
    {
        if (bus != Bus::parallel)
            return 0;
        return interface == "6800-4bit" ? 4 : 8;
    }
};

/// Returns the variant for the spec's controller and interface. Throws an Error that lists the
/// choices if there is none.
Variant find_variant(const ModuleSpec& spec);

/// Throws an Error for a spec whose numbers or wires make no sense for its variant.
void check_spec(const ModuleSpec& spec, const Variant& variant);

constexpr std::size_t most_chips = 2;

/// Whether the glass needs two chips.
bool needs_pair(const ModuleSpec& spec, const Variant& variant);

/// Splits a checked spec into one spec for each chip. Each has its part of the glass, and its own
/// select or enable line.
std::vector<ModuleSpec> chips_of(const ModuleSpec& spec);

/// One past the highest line offset.
constexpr unsigned line_limit = 65536;

/// Every line that the spec names.
std::vector<unsigned> lines_of(const ModuleSpec& spec);

} // namespace lcdfb::sim
