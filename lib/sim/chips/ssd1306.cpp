#include "sim/chips/mono_oled_chip.hpp"

namespace lcdfb::sim {
namespace ssd1306 {
namespace {

enum Member : std::uint8_t { ssd1306 = 1, ssd1309 = 2, ssd1315 = 4 };

enum Opcode {
    address_mode = 0x20,
    column_range = 0x21,
    page_range = 0x22,
    fade = 0x23,
    scroll_right = 0x26,
    scroll_left = 0x27,
    scroll_up_right = 0x29,
    scroll_up_left = 0x2a,
    shift_right = 0x2c,
    shift_left = 0x2d,
    scroll_stop = 0x2e,
    scroll_start = 0x2f,
    charge_pump = 0x8d,
    scroll_area = 0xa3,
    reference_current = 0xad,
    zoom = 0xd6,
    gpio = 0xdc,
    command_lock = 0xfd,
};

using enum MonoOledChip::Opcode;

constexpr auto command_table = std::to_array<OledCommand>({
    {column_low, 0x0f},
    {column_high, 0x17},
    {page_address, 0xb7},
    {column_range, column_range, 2},
    {page_range, page_range, 2},
    {start_line, 0x7f},
    {address_mode, address_mode, 1},
    {fade, fade, 1, ssd1306 | ssd1315},
    {scroll_right, scroll_left, 6, ssd1306 | ssd1315},
    {scroll_right, scroll_left, 7, ssd1309},
    {scroll_up_right, scroll_up_left, 5, ssd1306},
    {scroll_up_right, scroll_up_left, 7, ssd1309 | ssd1315},
    {shift_right, shift_left, 6, ssd1315},
    {shift_right, shift_left, 7, ssd1309},
    {scroll_stop, scroll_stop},
    {scroll_start, scroll_start},
    {contrast, contrast, 1},
    {charge_pump, charge_pump, 1, ssd1306 | ssd1315},
    {segment_direction, 0xa1},
    {scroll_area, scroll_area, 2},
    {all_points, 0xa5},
    {inverse, 0xa7},
    {multiplex, multiplex, 1},
    {reference_current, reference_current, 1, ssd1306 | ssd1315},
    {display, 0xaf},
    {commons_forward, commons_forward},
    {commons_backward, commons_backward},
    {display_offset, display_offset, 1},
    {clock, clock, 1},
    {zoom, zoom, 1, ssd1306 | ssd1315},
    {phases, phases, 1},
    {common_pins, common_pins, 1},
    {deselect_level, deselect_level, 1},
    {gpio, gpio, 1, ssd1309},
    {nop, nop},
    {command_lock, command_lock, 1, ssd1309},
});

constexpr int columns = 128;
constexpr int pages = 8;
constexpr int lines = 64;
constexpr double usual_pump_volts = 7.5;

constexpr Timing limits_of(Member member)
{
    return {{},
            serial_with_period(100ns),
            {.pulse = 3us,
             .recovery = 3us,
             .power_on = member == ssd1315 ? 20ms : 0ms,
             .essential = true}};
}

struct Registers {
    Window window{columns, pages};
    bool page_mode = true;
    bool past_page = false; ///< Page mode has written the last column.
    bool pump = false;
    double pump_volts = usual_pump_volts;
    int scroll_rows = lines;
    bool fading = false;
    bool zoomed = false;
};

class Model final : public MonoOledChip {
public:
    Model(const ModuleSpec& module, Journal& log, Member member)
        : MonoOledChip(module, log, limits_of(member), {columns, lines, 2}, usual_pump_volts,
                       command_table, member),
          chip_(member)
    {
    }

    double voltage() const override
    {
        return scan().on && registers_.pump ? registers_.pump_volts : 0;
    }

private:
    void run(Instruction instruction, Bytes arguments) override
    {
        if (set_address(instruction, arguments) || set_motion(instruction.opcode, arguments))
            return;
        if (!arguments.empty())
            set_panel(instruction.opcode, arguments[0]);
        run_common(instruction, arguments);
        if (instruction.opcode == start_line && instruction.operand >= registers_.scroll_rows)
            journal().report(Kind::address_range, "start line {} is outside the scroll area",
                             instruction.operand);
    }

    /// The commands of page mode move the pointer in the other modes too, and u8g2 relies on it.
    bool set_address(Instruction instruction, Bytes arguments)
    {
        AddressCounter& column = registers_.window.column;
        AddressCounter& page = registers_.window.row;
        switch (instruction.opcode) {
        case column_low:
            column.now = (column.now & 0xf0) | instruction.operand;
            break;
        case column_high:
            column.now = (column.now & 0x0f) | instruction.operand << 4;
            break;
        case column_range:
            set_range(column, arguments[0] % columns, arguments[1] % columns);
            break;
        case page_address:
            page.now = instruction.operand;
            return true;
        case page_range:
            set_range(page, arguments[0] % pages, arguments[1] % pages);
            return true;
        case address_mode:
            set_mode(arguments[0]);
            return true;
        default:
            return false;
        }
        registers_.past_page = false;
        return true;
    }

    void set_mode(std::uint8_t argument)
    {
        const int mode = argument & 3;
        check_argument(mode != 3, address_mode, argument);
        registers_.window.vertical = mode == 1;
        registers_.page_mode = mode >= 2;
    }

    bool set_motion(int opcode, Bytes arguments)
    {
        switch (opcode) {
        case scroll_start:
        case scroll_stop:
            set_scrolling(opcode == scroll_start);
            break;
        case shift_right:
            spoil_ram(); // Which way it goes on mirrored segments is not documented.
            break;
        case scroll_area:
            registers_.scroll_rows = arguments[1] & 0x7f;
            break;
        case fade:
            check_argument(arguments[0] < 0x40, opcode, arguments[0]);
            registers_.fading = (arguments[0] & 0xe0) == 0x20;
            break;
        case zoom:
            check_argument(arguments[0] <= 1, opcode, arguments[0]);
            registers_.zoomed = arguments[0] == 1;
            break;
        default:
            return false;
        }
        return true;
    }

    void set_panel(int opcode, std::uint8_t argument)
    {
        switch (opcode) {
        case charge_pump:
            return set_pump(argument);
        case multiplex:
            return set_multiplex(opcode, argument, 16);
        case common_pins:
            scan().alternating = bit(argument, 4);
            scan().banks_swapped = bit(argument, 5);
            return check_argument((argument & ~0x30) == 0x02, opcode, argument);
        case phases:
            return check_drive(argument >= 0x10 && (argument & 0x0f) != 0, opcode, argument);
        case deselect_level:
            return check_drive(has_deselect_level(argument), opcode, argument);
        case reference_current:
            return check_drive(argument == 0x00 || argument == 0x10 || argument == 0x30, opcode,
                               argument);
        case gpio:
            return check_argument(argument <= 3, opcode, argument);
        case command_lock:
            return set_lock(argument);
        default:
            return;
        }
    }

    bool has_deselect_level(std::uint8_t argument) const
    {
        const int field = chip_ == ssd1309 ? 0x3c : 0x30;
        return (argument & ~field) == 0 && (chip_ != ssd1306 || argument != 0x10);
    }

    void set_pump(std::uint8_t argument)
    {
        const bool raised = chip_ == ssd1315 && (argument == 0x94 || argument == 0x95);
        if (argument != 0x10 && argument != 0x14 && !raised)
            return report_argument(charge_pump, argument);

        switch_pump(registers_.pump, argument != 0x10);
        registers_.pump_volts = raised ? 8.5 + 0.5 * (argument & 1) : usual_pump_volts;
        if (registers_.pump && spec().external_supply)
            journal().report(Kind::harmful_opcode, "the pump works against the board's supply");
    }

    void store(std::uint8_t byte) override
    {
        if (!takes_data())
            return;

        Window& window = registers_.window;
        put_page(written_column(window.column.now), window.row.now, byte);
        if (registers_.page_mode)
            step_in_page();
        else
            window.step();
        finish_write();
    }

    /// The column that follows the last differs from chip to chip, and no datasheet names it.
    void step_in_page()
    {
        int& column = registers_.window.column.now;
        if (std::exchange(registers_.past_page, column == columns - 1))
            journal().report(Kind::address_range, "a write past the last column");
        column = (column + 1) % columns;
    }

    void reset() override
    {
        MonoOledChip::reset();
        registers_ = {};
        accept_state();
    }

    /// Early SSD1306s lack the commands that end a fade and a zoom, so a driver cannot send them.
    void randomise_registers(Random& random) override
    {
        MonoOledChip::randomise_registers(random);
        scramble_scrolling(random);
        scan().banks_swapped = random.flag();
        registers_ = {.page_mode = random.flag(),
                      .pump = chip_ != ssd1309 && random.flag(),
                      .fading = chip_ == ssd1315 && random.flag(),
                      .zoomed = chip_ == ssd1315 && random.flag()};
        registers_.window.randomise(random);
        if (chip_ == ssd1309)
            scramble_lock(random);
        accept_state();
    }

    /// A fade ends dark, and a blink is seen in its dark half.
    bool drives_glass() const override
    {
        const bool supplied = registers_.pump || spec().external_supply || chip_ == ssd1309;
        return supplied && !registers_.fading;
    }

    std::optional<int> line_of(int row) const override { return registers_.zoomed ? row / 2 : row; }

    Member chip_;
    Registers registers_;
};

} // namespace
} // namespace ssd1306

std::unique_ptr<ChipModel> make_ssd1306(const ModuleSpec& spec, Journal& journal)
{
    return std::make_unique<ssd1306::Model>(spec, journal, ssd1306::ssd1306);
}

std::unique_ptr<ChipModel> make_ssd1309(const ModuleSpec& spec, Journal& journal)
{
    return std::make_unique<ssd1306::Model>(spec, journal, ssd1306::ssd1309);
}

std::unique_ptr<ChipModel> make_ssd1315(const ModuleSpec& spec, Journal& journal)
{
    return std::make_unique<ssd1306::Model>(spec, journal, ssd1306::ssd1315);
}

} // namespace lcdfb::sim
