#include "sim/chips/gray_oled_chip.hpp"

namespace lcdfb::sim {
namespace ssd1327 {
namespace {

enum Opcode {
    scroll_right = 0x26,
    scroll_left = 0x27,
    scroll_stop = 0x2e,
    scroll_start = 0x2f,
    contrast = 0x81,
    multiplex = 0xa8,
    nop = 0xb2,
    precharge_level = 0xbc,
    function_b = 0xd5,
};

using enum GrayOledChip::Opcode;

constexpr auto command_table = std::to_array<OledCommand>({
    {column_range, column_range, 2},
    {row_range, row_range, 2},
    {start_line, start_line, 1},
    {scroll_right, scroll_left, 7},
    {scroll_stop, scroll_stop},
    {scroll_start, scroll_start},
    {contrast, contrast, 1},
    {remap, remap, 1},
    {display_offset, display_offset, 1},
    {display_mode, 0xa7},
    {multiplex, multiplex, 1},
    {regulator, regulator, 1},
    {display, 0xaf},
    {phases, phases, 1},
    {clock, clock, 1},
    {gpio, gpio, 1},
    {second_precharge, second_precharge, 1},
    {gray_table, gray_table, 15},
    {default_grays, default_grays},
    {precharge_level, precharge_level, 1},
    {deselect_level, deselect_level, 1},
    {function_b, function_b, 1},
    {command_lock, command_lock, 1},
    {nop, nop},
    {0x84, 0x86}, // These do nothing either.
    {0xbb, 0xbb},
});

constexpr int columns = 64;
constexpr std::uint8_t gpio_high = 0x03; ///< 0x02 drives the pin low, and less lets it float.

struct Registers {
    bool nibbles_swapped = false;
    bool gpio_is_high = false;
    int phase_clocks = 7 + 4;
};

/// Models the SSD1327, an OLED chip with 128x128 dots and 16 grays.
class Model final : public GrayOledChip {
public:
    Model(const ModuleSpec& module, Journal& log)
        : GrayOledChip(module, log, serial_with_period(160ns),
                       {.dots = 128, .columns = columns, .default_step = 2, .longest_width = 63},
                       command_table)
    {
    }

private:
    void run(Instruction instruction, Bytes arguments) override
    {
        constexpr std::array modes{Showing::ram, Showing::all_lit, Showing::all_dark,
                                   Showing::inverse};
        const int opcode = instruction.opcode;
        switch (opcode) {
        case column_range:
            set_range(window().column, arguments[0] % columns, arguments[1] % columns);
            break;
        case scroll_start:
        case scroll_stop:
            set_scrolling(opcode == scroll_start);
            break;
        case display_mode:
            scan().showing = modes[instruction.operand];
            break;
        case gray_table:
            widths() = checked_widths(arguments).value_or(widths());
            break;
        default:
            if (!arguments.empty())
                set_panel(opcode, arguments[0]);
            run_common(instruction, arguments);
        }
        if (opcode == display || opcode == phases || opcode == gray_table)
            check_longest_pulse();
    }

    void set_panel(int opcode, std::uint8_t argument)
    {
        switch (opcode) {
        case contrast:
            scan().contrast = argument;
            return;
        case remap:
            scan().reverse_segments = bit(argument, 0);
            registers_.nibbles_swapped = bit(argument, 1);
            window().vertical = bit(argument, 2);
            scan().reverse_commons = bit(argument, 4);
            scan().alternating = bit(argument, 6);
            return check_argument((argument & ~0x57) == 0, opcode, argument);
        case multiplex:
            return set_multiplex(opcode, argument, 16);
        case phases:
            registers_.phase_clocks = (argument >> 4) + (argument & 0x0f);
            return check_drive(argument >= 0x10 && (argument & 0x0f) != 0, opcode, argument);
        case gpio:
            registers_.gpio_is_high = argument == gpio_high;
            return check_argument(argument <= 3, opcode, argument);
        case precharge_level:
            return check_drive(argument <= 8, opcode, argument);
        case function_b:
            // Bit 0 takes VSL from a resistor and diode, which no known board has.
            return check_drive((argument & ~0x02) == 0x60, opcode, argument);
        default:
            return;
        }
    }

    void check_longest_pulse()
    {
        if (scan().on && widths().back() <= registers_.phase_clocks)
            journal().report(Kind::drive_setting,
                             "the gray table ends at {}, within the phases' {} clocks",
                             widths().back(), registers_.phase_clocks);
    }

    void store(std::uint8_t byte) override
    {
        if (!takes_data())
            return;

        const int left = 2 * window().column.now;
        const bool high_first = scan().reverse_segments != registers_.nibbles_swapped;
        put(written_column(high_first ? left : left + 1), window().row.now, byte >> 4);
        put(written_column(high_first ? left + 1 : left), window().row.now, byte & 0x0f);
        window().step();
        finish_write();
    }

    void reset() override
    {
        GrayOledChip::reset();
        registers_ = {};
        accept_state();
    }

    void randomise_registers(Random& random) override
    {
        GrayOledChip::randomise_registers(random);
        scramble_scrolling(random);
        registers_ = {.nibbles_swapped = random.flag(), .gpio_is_high = random.flag()};
        garble({phases, clock, second_precharge, precharge_level, deselect_level, function_b});
        accept_state();
    }

    bool drives_glass() const override
    {
        return GrayOledChip::drives_glass() &&
               (registers_.gpio_is_high || !spec().gpio_enables_supply);
    }

    Registers registers_;
};

} // namespace
} // namespace ssd1327

std::unique_ptr<ChipModel> make_ssd1327(const ModuleSpec& spec, Journal& journal)
{
    return std::make_unique<ssd1327::Model>(spec, journal);
}

} // namespace lcdfb::sim
