#pragma once

#include "port/board.hpp"
#include "sim/catalogue.hpp"

namespace lcdfb::sim {

enum class Powered { just_now, long_since };

/// Connects one chip model and its decoder to the board's GPIO lines and SPI chip select.
class WiredChip {
public:
    /// `spec` is one of the specs that chips_of() returns. The journal must outlive the chip.
    WiredChip(ModuleSpec spec, const Variant& variant, Journal& journal, Random& random,
              Powered powered);
    WiredChip(const WiredChip&) = delete;
    WiredChip& operator=(const WiredChip&) = delete;

    ChipModel& chip() const { return *chip_; }
    Decoder& decoder() const { return *decoder_; }

    /// Takes the lines that one kernel call has set. Lines that do not go to this chip are ignored.
    void lines_driven(std::span<const port::Output> outputs);
    /// The SPI device has moved its own chip select.
    void spi_selected(std::string_view device, bool selected);

private:
    void wire_lines(const Variant& variant);
    void wire(std::optional<unsigned> line, Pins pin);
    void set_pins(Pins pins, Pins unknown_before = 0);

    ModuleSpec spec_;
    std::unique_ptr<ChipModel> chip_;
    std::unique_ptr<Decoder> decoder_;
    std::vector<Pins> pin_of_line_;
    Pins active_low_ = 0;
    Pins pins_ = 0;
    /// The pins whose level a trace has not given yet. Their first level does not count as a
    /// change.
    Pins unknown_ = 0;
    bool selected_by_device_ = false;
};

} // namespace lcdfb::sim
