#pragma once

#include "sim/wired_chip.hpp"

#include <mutex>

namespace lcdfb::sim {

/// The mutex is recursive because an observer is called during a transfer, and may look at the
/// glass.
using Mutex = std::recursive_mutex;

/// Implements Module for a glass with one or two chips, and passes the traffic on the wires to
/// those chips. The methods of Module lock the mutex. The other methods are for the Bench, whose
/// caller already holds the mutex.
class WiredModule final : public Module {
public:
    WiredModule(ModuleSpec spec, Mutex& mutex, const Duration& now, std::uint32_t seed,
                Powered powered);

    const ModuleSpec& spec() const { return spec_; }

    /// Tells the module that one call has set these lines. Some of them may not be wired to it.
    void lines_driven(std::span<const port::Output> outputs);
    /// Whether the clock and data of that SPI device reach the module, selected or not.
    bool hears_spi(std::string_view device) const;
    /// Tells the module that an SPI device has asserted or released its own chip select.
    void spi_selected(std::string_view device, bool selected);
    bool answers_i2c(std::string_view device, std::uint8_t address) const;
    void add_decoders(std::vector<Decoder*>& listeners) const;
    const std::vector<std::unique_ptr<WiredChip>>& chips() const { return chips_; }
    /// Returns the spec, changed so that the glass shows the picture upright with the chip's
    /// present segment and common directions.
    ModuleSpec bonded_to_suit() const;

    Picture glass() const override;
    Picture ram() const override;
    std::vector<Character> characters() const override;
    double voltage() const override;
    double current() const override;
    int distinct_grays() const override;
    double frame_rate() const override;
    int line_inversion() const override;
    bool backlight() const override;
    std::vector<Violation> violations() const override;
    std::uint64_t violation_count() const override;
    void forget_violations() override;
    void observe(std::function<void(Duration time)> observer) override;
    void brown_out() override;
    void set_plugged(bool plugged) override;
    void scramble(std::uint32_t seed) override;

private:
    /// Calls `part` on each chip, and joins the pictures from left to right.
    Picture joined(Picture (ChipModel::*part)() const) const;
    ChipModel& first_chip() const { return chips_.front()->chip(); }

    ModuleSpec spec_;
    Variant variant_;
    Mutex& mutex_;
    Journal journal_;
    Random random_;
    std::vector<std::unique_ptr<WiredChip>> chips_;
};

} // namespace lcdfb::sim
