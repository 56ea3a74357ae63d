#pragma once

#include "sim/chips/oled_chip.hpp"

namespace lcdfb::sim {

/// The base class of the black-and-white OLED models. It has the commands that the SH1106 and
/// SH1107 share with the SSD1306.
class MonoOledChip : public OledChip {
public:
    using OledChip::OledChip;

    enum Opcode {
        column_low = 0x00,
        column_high = 0x10,
        start_line = 0x40,
        contrast = 0x81,
        segment_direction = 0xa0,
        all_points = 0xa4,
        inverse = 0xa6,
        multiplex = 0xa8,
        display = 0xae,
        page_address = 0xb0,
        commons_forward = 0xc0,
        commons_backward = 0xc8,
        display_offset = 0xd3,
        clock = 0xd5,
        phases = 0xd9,
        common_pins = 0xda,
        deselect_level = 0xdb,
        nop = 0xe3,
    };

protected:
    /// Carries out the commands that mean the same on all of these chips.
    void run_common(Instruction instruction, Bytes arguments);

    void reset() override;
    void randomise_registers(Random& random) override;

private:
    void update_showing();

    bool all_points_ = false;
    bool inverse_ = false;
};

} // namespace lcdfb::sim
