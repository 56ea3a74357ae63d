#include "sim/chips/gray_oled_chip.hpp"

namespace lcdfb::sim {
namespace ssd1322 {
namespace {

enum Opcode {
    enable_gray_table = 0x00,
    write_ram = 0x5c,
    read_ram = 0x5d,
    partial_display = 0xa8,
    whole_display = 0xa9,
    enhancement_a = 0xb4,
    precharge_level = 0xbb,
    contrast = 0xc1,
    current_scale = 0xc7,
    multiplex = 0xca,
    enhancement_b = 0xd1,
};

using enum GrayOledChip::Opcode;

constexpr auto command_table = std::to_array<OledCommand>({
    {column_range, column_range, 2},
    {row_range, row_range, 2},
    {write_ram, write_ram},
    {start_line, start_line, 1},
    {enable_gray_table, enable_gray_table},
    {read_ram, read_ram},
    {remap, remap, 2},
    {display_offset, display_offset, 1},
    {display_mode, 0xa7},
    {partial_display, partial_display, 2},
    {whole_display, whole_display},
    {regulator, regulator, 1},
    {display, 0xaf},
    {phases, phases, 1},
    {clock, clock, 1},
    {enhancement_a, enhancement_a, 2},
    {gpio, gpio, 1},
    {second_precharge, second_precharge, 1},
    {gray_table, gray_table, 15},
    {default_grays, default_grays},
    {precharge_level, precharge_level, 1},
    {deselect_level, deselect_level, 1},
    {contrast, contrast, 1},
    {current_scale, current_scale, 1},
    {multiplex, multiplex, 1},
    {enhancement_b, enhancement_b, 2},
    {command_lock, command_lock, 1},
});

constexpr int columns = 120;
constexpr int column_dots = 4;
constexpr int rows = 128;

struct Registers {
    bool writing = false;
    bool second_byte = false; ///< The next byte is the second of its column.
    bool wire_order = false;
    bool dual_commons = false;
    int first_shown = 0;
    int last_shown = rows - 1;
    int scale = 15;
    std::optional<GrayOledChip::Widths> loaded; ///< Not in force yet.
};

/// Models the SSD1322, an OLED chip with 16 grays whose columns are four dots wide.
class Model final : public GrayOledChip {
public:
    Model(const ModuleSpec& module, Journal& log)
        : GrayOledChip(module, log, serial_with_period(100ns),
                       {.dots = columns * column_dots,
                        .columns = columns,
                        .default_step = 8,
                        .longest_width = 180},
                       command_table)
    {
    }

    double current() const override
    {
        return GrayOledChip::current() * (registers_.scale + 1) / 16;
    }

private:
    /// This chip takes arguments as data bytes, so a command byte is always an opcode.
    void execute(std::uint8_t byte) override
    {
        check_finished("an instruction");
        abandon_command();
        if (std::exchange(registers_.second_byte, false))
            journal().report(Kind::framing, "an instruction came inside a column of four dots");
        registers_.writing = false;
        GrayOledChip::execute(byte);
    }

    void run(Instruction instruction, Bytes arguments) override
    {
        const int opcode = instruction.opcode;
        if (arguments.empty())
            run_plain(instruction);
        else if (opcode == gray_table)
            registers_.loaded = checked_widths(arguments);
        else if (arguments.size() == 1)
            set_panel(opcode, arguments[0]);
        else
            set_pair(opcode, arguments[0], arguments[1]);
        run_common(instruction, arguments);

        const bool sets_scan = opcode == display || opcode == remap || opcode == multiplex;
        if (sets_scan && scan().on && !scan_is_valid())
            journal().report(Kind::sequence,
                             "dual COM needs at most 64 rows, on pins that do not alternate");
    }

    void run_plain(Instruction instruction)
    {
        constexpr std::array modes{Showing::all_dark, Showing::all_lit, Showing::ram,
                                   Showing::inverse};
        switch (instruction.opcode) {
        case enable_gray_table:
            widths() = registers_.loaded.value_or(widths());
            break;
        case write_ram:
            registers_.writing = true;
            break;
        case read_ram:
            journal().report(Kind::read, "the chip was told to read RAM out");
            break;
        case display_mode:
            scan().showing = modes[instruction.operand];
            break;
        case whole_display:
            registers_.first_shown = 0;
            registers_.last_shown = rows - 1;
            break;
        default:
            break;
        }
    }

    void set_panel(int opcode, std::uint8_t argument)
    {
        switch (opcode) {
        case phases:
            return check_drive(argument >= 0x30 && (argument & 0x0f) >= 2, opcode, argument);
        case clock:
            return check_drive((argument & 0x0f) <= 10, opcode, argument);
        case gpio:
            return check_argument(argument <= 0x0f, opcode, argument);
        case precharge_level:
            return check_drive(argument <= 0x1f, opcode, argument);
        case contrast:
            scan().contrast = argument;
            return;
        case current_scale:
            registers_.scale = argument & 0x0f;
            return;
        case multiplex:
            return set_multiplex(opcode, argument, 16);
        default:
            return;
        }
    }

    void set_pair(int opcode, std::uint8_t first, std::uint8_t second)
    {
        switch (opcode) {
        case column_range:
            return set_range(window().column, first & 0x7f, second & 0x7f);
        case remap:
            window().vertical = bit(first, 0);
            scan().reverse_segments = bit(first, 1);
            registers_.wire_order = bit(first, 2);
            scan().reverse_commons = bit(first, 4);
            scan().alternating = bit(first, 5);
            registers_.dual_commons = bit(second, 4);
            check_argument((first & ~0x37) == 0, opcode, first);
            return check_argument((second & ~0x10) == 0x01, opcode, second);
        case partial_display:
            registers_.first_shown = first % rows;
            registers_.last_shown = second % rows;
            return check_argument(first <= second, opcode, second);
        case enhancement_a:
            check_drive(first == 0xa0 || first == 0xa2, opcode, first);
            return check_drive(second == 0xfd || second == 0xb5, opcode, second);
        case enhancement_b:
            check_drive(first == 0xa2, opcode, first);
            return check_drive(second == 0x20, opcode, second);
        default:
            return;
        }
    }

    void store(std::uint8_t byte) override
    {
        if (owed_arguments())
            take_argument(byte);
        else if (!registers_.writing && !locked())
            journal().report(Kind::sequence, "data that no instruction asked for");
        else if (takes_data())
            store_dots(byte);
    }

    void store_dots(std::uint8_t byte)
    {
        const int first = registers_.second_byte ? 2 : 0;
        put_dot(first, byte >> 4);
        put_dot(first + 1, byte & 0x0f);
        registers_.second_byte = !registers_.second_byte;
        if (!registers_.second_byte)
            window().step();
        finish_write();
    }

    /// `index` counts the nibbles of a column as they are sent.
    void put_dot(int index, int level)
    {
        const int dot = registers_.wire_order ? index : column_dots - 1 - index;
        put(written_column(window().column.now * column_dots + dot), window().row.now, level);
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
        registers_ = {.writing = random.flag(),
                      .wire_order = random.flag(),
                      .dual_commons = random.flag(),
                      .first_shown = random.below(rows),
                      .last_shown = random.below(rows),
                      .scale = random.below(16)};
        garble({phases, clock, enhancement_a, second_precharge, precharge_level, deselect_level});
        accept_state();
    }

    bool scan_is_valid() const
    {
        return !registers_.dual_commons || (scan().multiplex <= rows / 2 && !scan().alternating);
    }

    /// Glass of up to 64 rows has two COM pins for each row, so it needs the dual COM mode. Taller
    /// glass needs that mode off.
    bool drives_glass() const override
    {
        return GrayOledChip::drives_glass() && scan_is_valid() &&
               registers_.dual_commons == (spec().height <= rows / 2);
    }

    bool bonded_alternating() const override { return false; }

    std::optional<int> line_of(int row) const override
    {
        const bool shown = row >= registers_.first_shown && row <= registers_.last_shown;
        return shown ? std::optional(row) : std::nullopt;
    }

    Registers registers_;
};

} // namespace
} // namespace ssd1322

std::unique_ptr<ChipModel> make_ssd1322(const ModuleSpec& spec, Journal& journal)
{
    return std::make_unique<ssd1322::Model>(spec, journal);
}

} // namespace lcdfb::sim
