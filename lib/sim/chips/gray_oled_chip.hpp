#pragma once

#include "sim/chips/oled_chip.hpp"

namespace lcdfb::sim {

/// The base class of the SSD1322 and SSD1327 models. It has the address window, the regulator of
/// the chip's core, and the table of 16 grays.
class GrayOledChip : public OledChip {
public:
    enum Opcode {
        column_range = 0x15,
        row_range = 0x75,
        remap = 0xa0,
        start_line = 0xa1,
        display_offset = 0xa2,
        display_mode = 0xa4,
        regulator = 0xab,
        display = 0xae,
        phases = 0xb1,
        clock = 0xb3,
        gpio = 0xb5,
        second_precharge = 0xb6,
        gray_table = 0xb8,
        default_grays = 0xb9,
        deselect_level = 0xbe,
        command_lock = 0xfd,
    };

    /// The pulse widths of levels 1 to 15.
    using Widths = std::array<std::uint8_t, 15>;

    struct Traits {
        int dots;          ///< The dots in a row of RAM.
        int columns;       ///< The column addresses in a row of RAM.
        int default_step;  ///< The step between pulse widths in the default table.
        int longest_width; ///< The longest pulse width that a loaded table may have.
    };

    GrayOledChip(const ModuleSpec& module, Journal& log, const SerialTiming& serial, Traits traits,
                 std::span<const OledCommand> commands);

    int distinct_grays() const override;

protected:
    /// Carries out the commands that mean the same on both chips.
    void run_common(Instruction instruction, Bytes arguments);
    /// Returns the gray table in `arguments`. If the chip cannot use it, this reports a violation
    /// and returns nothing.
    std::optional<Widths> checked_widths(Bytes arguments);

    bool takes_data() override;
    void reset() override;
    void randomise_registers(Random& random) override;
    bool drives_glass() const override { return regulator_on_; }

    int next_place() const override { return window_.place(); }

    Window& window() { return window_; }
    Widths& widths() { return widths_; }

private:
    Shades levels() const override;
    void load_default_grays();

    Traits traits_;
    Window window_;
    Widths widths_{};
    bool regulator_on_ = true;
};

} // namespace lcdfb::sim
