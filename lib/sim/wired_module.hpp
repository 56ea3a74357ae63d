#pragma once

#include "port/board.hpp"
#include "sim/catalogue.hpp"

#include <mutex>

namespace lcdfb::sim {

/// Recursive, since an observer is called from within a transfer and may look at the glass.
using Mutex = std::recursive_mutex;

enum class Powered { just_now, long_since };

/// A chip, its decoder and the jumper wires to them. The Module methods take the mutex; the others
/// are the bench's, which is used with it held.
class WiredModule final : public Module {
public:
    WiredModule(ModuleSpec spec, Mutex& mutex, const Duration& now, std::uint32_t seed,
                Powered powered);

    const ModuleSpec& spec() const { return spec_; }

    /// One call has driven these lines, which need not be the module's.
    void lines_driven(std::span<const port::Output> outputs);
    /// Whether the clock and data of that SPI device reach the module, selected or not.
    bool hears_spi(std::string_view device) const;
    /// The SPI device has moved its own chip select.
    void spi_selected(std::string_view device, bool selected);
    bool answers_i2c(std::string_view device, std::uint8_t address) const;
    Decoder& decoder() { return *decoder_; }

    Picture glass() const override;
    Picture ram() const override;
    std::vector<Character> characters() const override;
    double voltage() const override;
    bool backlight() const override;
    std::vector<Violation> violations() const override;
    std::uint64_t violation_count() const override;
    void forget_violations() override;
    void observe(std::function<void(Duration time)> observer) override;
    void brown_out() override;
    void scramble(std::uint32_t seed) override;

private:
    void wire_lines();
    void wire(std::optional<unsigned> line, Pins pin);
    void set_pins(Pins pins);

    ModuleSpec spec_;
    const Variant& variant_;
    Mutex& mutex_;
    Journal journal_;
    Random random_;
    std::unique_ptr<Chip> chip_;
    std::unique_ptr<Decoder> decoder_;
    std::vector<Pins> pin_of_line_;
    Pins active_low_ = 0;
    Pins pins_ = 0;
    bool selected_by_device_ = false;
};

} // namespace lcdfb::sim
