#pragma once

#include "sim/chips/mono_oled_chip.hpp"

namespace lcdfb::sim {

/// The base class of the models of the SSD1305 and of the SSD1306's family. It has eight pages with
/// three addressing modes, continuous scrolling, and the order of the COM pins.
class WindowedOledChip : public MonoOledChip {
public:
    enum Opcode {
        address_mode = 0x20,
        column_range = 0x21,
        page_range = 0x22,
        scroll_right = 0x26,
        scroll_left = 0x27,
        scroll_up_right = 0x29,
        scroll_up_left = 0x2a,
        scroll_stop = 0x2e,
        scroll_start = 0x2f,
        scroll_area = 0xa3,
    };

    WindowedOledChip(const ModuleSpec& module, Journal& log, const Timing& limits, int columns,
                     double chip_rating, std::span<const OledCommand> commands, int member);

protected:
    /// Carries out the commands that are the same on all of these chips.
    void run(Instruction instruction, Bytes arguments) override;
    void reset() override;
    void randomise_registers(Random& random) override;

    int& next_column() { return window_.column.now; }

private:
    static constexpr int pages = 8;
    static constexpr int lines = 8 * pages;

    void store(std::uint8_t byte) override;
    int next_place() const override { return window_.place(); }

    bool set_address(Instruction instruction, Bytes arguments);
    void set_mode(std::uint8_t argument);
    void set_scan(int opcode, std::uint8_t argument);
    void step_in_page();

    Window window_;
    bool page_mode_ = true;
    bool past_page_ = false; ///< Page mode has written the last column.
    int scroll_rows_ = lines;
};

} // namespace lcdfb::sim
