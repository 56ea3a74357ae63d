#pragma once

#include "sim/chips/graphic_chip.hpp"

/// The ST7528's instruction set, and the registers that it writes.
namespace lcdfb::sim::st7528 {

enum Opcode {
    column_low = 0x00,
    column_high = 0x10,
    resistor_ratio = 0x20,
    power_control = 0x28,
    mode_set = 0x38,
    start_line = 0x40,
    first_common = 0x44,
    duty = 0x48,
    inversion_lines = 0x4c,
    bias = 0x50,
    step_up = 0x64,
    palette = 0x80, ///< With EXT=1.
    volume = 0x81,
    gray_mode = 0x90,
    segment_direction = 0xa0,
    icon = 0xa2,
    all_points = 0xa4,
    reverse = 0xa6,
    power_save = 0xa8,
    oscillator_on = 0xab,
    display = 0xae,
    page_address = 0xb0,
    common_direction = 0xc0,
    modify_start = 0xe0,
    wake = 0xe1,
    soft_reset = 0xe2,
    nop = 0xe3,
    frame_inversion = 0xe4,
    data_length = 0xe8,
    modify_end = 0xee,
    test = 0xf0,
    bias_power_save = 0xf3,
};

/// Decodes a byte by the instruction table for EXT=0.
Instruction decode_basic(std::uint8_t byte);

constexpr int planes = 4;
constexpr int frames = 4;
constexpr int palette_size = 16 * frames;
constexpr int icon_page = 16;
constexpr int booster = 4;
constexpr int all_circuits = 7;

/// The ST7528's gray palette. It holds a pulse width for each gray level in each frame.
struct Palette {
    std::array<std::uint8_t, palette_size> widths{};
    int frames_used = frames;
    int full_width = 45;

    Palette()
    {
        for (int index = 0; index < palette_size; ++index)
            widths[index] = bit(index / frames, 0) ? 0x3f : 0;
    }

    /// Returns how dark a level is, from 0 to 1. A pulse that is wider than the mode allows counts
    /// as no pulse.
    double darkness(int level) const
    {
        int sum = 0;
        for (int frame = 0; frame < frames_used; ++frame) {
            const int width = widths[level * frames + frame];
            sum += width > full_width ? 0 : width;
        }
        return static_cast<double>(sum) / (frames_used * full_width);
    }

    bool rises() const
    {
        for (int level = 1; level < 16; ++level) {
            if (darkness(level) <= darkness(level - 1))
                return false;
        }
        return true;
    }
};

/// The registers that only the reset pin resets.
struct PanelRegisters {
    bool on = false;
    bool reversed = false;
    bool all_points = false;
    bool reverse_segments = false;
    bool oscillating = false;
    bool asleep = false;
    bool extended = false;
    int circuits = 0;
    int boost = 3;
    int first_common = 0;
    int duty = 128;
    int frame_code = 0;     ///< FR. No reset value is given; 0 is the one that is trimmed.
    int inversion_code = 0; ///< N.
};

/// The registers that both the reset pin and the reset instruction reset.
struct SoftRegisters {
    int start_line = 0;
    int page = 0;
    int address = 0; ///< The column, times four, plus the plane.
    bool reverse_commons = false;
    int ratio = 0;
    int volume = 32;
    int data_due = 0;
    std::optional<int> address_before_modify;
    Palette palette;
};

/// Holds all the ST7528's registers, and carries out the simple instructions that set them.
struct Registers {
    PanelRegisters panel;
    SoftRegisters soft;

    /// Carries out a one-byte instruction, if it is one that sets a register.
    bool run(Instruction instruction);
    /// A window that would reach past the last of `lines` commons is ignored.
    void set_window(int first, int rows, int lines);
    void randomise(Random& random, const RamShape& shape);

private:
    bool set_address(int opcode, int operand);
    bool set_view(int opcode, int operand);
    bool set_power(int opcode, int operand);
};

} // namespace lcdfb::sim::st7528
