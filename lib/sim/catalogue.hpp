#pragma once

#include "sim/wires/decoder.hpp"

namespace lcdfb::sim {

enum class Bus { parallel, serial, i2c };

/// Where a chip's select comes from when no GPIO line drives it.
enum class Select {
    active_low,  ///< The SPI device's, or else tied.
    active_high, ///< Always tied.
    either,      ///< As the spec says, or else tied.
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
    /// I2C: the addresses that its pins can choose, and the one that boards come with.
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

/// The variant for the spec's controller and interface, or an Error that lists the choices.
Variant find_variant(const ModuleSpec& spec);

/// Throws an Error for a spec whose numbers or wires make no sense for its variant.
void check_spec(const ModuleSpec& spec, const Variant& variant);

constexpr std::size_t most_chips = 2;

/// Whether the glass needs two chips.
bool needs_pair(const ModuleSpec& spec, const Variant& variant);

/// For each chip of a checked spec, a spec with its part of the glass and its own select or enable.
std::vector<ModuleSpec> chips_of(const ModuleSpec& spec);

/// One past the highest line offset.
constexpr unsigned line_limit = 65536;

/// Every line that the spec names.
std::vector<unsigned> lines_of(const ModuleSpec& spec);

} // namespace lcdfb::sim
