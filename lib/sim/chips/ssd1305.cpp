#include "sim/chips/windowed_oled_chip.hpp"

namespace lcdfb::sim {
namespace ssd1305 {
namespace {

enum Opcode {
    area_brightness = 0x82,
    look_up_table = 0x91,
    first_bank_colours = 0x92,
    second_bank_colours = 0x93,
    dim_settings = 0xab,
    display_dimmed = 0xac,
    master_configuration = 0xad,
    colour_and_power = 0xd8,
    modify_start = 0xe0,
    modify_end = 0xee,
};

using enum MonoOledChip::Opcode;
using enum WindowedOledChip::Opcode;

/// This table follows the datasheet's section 9, as the register list of NuttX's driver gives it.
constexpr auto command_table = std::to_array<OledCommand>({
    {column_low, 0x0f},
    {column_high, 0x1f},
    {page_address, 0xb7},
    {column_range, column_range, 2},
    {page_range, page_range, 2},
    {start_line, 0x7f},
    {address_mode, address_mode, 1},
    {scroll_right, scroll_left, 4},
    {scroll_up_right, scroll_up_left, 5},
    {scroll_stop, scroll_stop},
    {scroll_start, scroll_start},
    {contrast, contrast, 1},
    {area_brightness, area_brightness, 1},
    {look_up_table, look_up_table, 4},
    {first_bank_colours, second_bank_colours, 4},
    {segment_direction, 0xa1},
    {scroll_area, scroll_area, 2},
    {all_points, 0xa5},
    {inverse, 0xa7},
    {multiplex, multiplex, 1},
    {dim_settings, dim_settings, 3},
    {display_dimmed, display_dimmed},
    {master_configuration, master_configuration, 1},
    {display, 0xaf},
    {commons_forward, commons_forward},
    {commons_backward, commons_backward},
    {display_offset, display_offset, 1},
    {clock, clock, 1},
    {colour_and_power, colour_and_power, 1},
    {phases, phases, 1},
    {common_pins, common_pins, 1},
    {deselect_level, deselect_level, 1},
    {modify_start, modify_start},
    {nop, nop},
    {modify_end, modify_end},
});

constexpr int columns = 132;
constexpr std::uint8_t supply_from_board = 0x8e;
constexpr std::uint8_t area_colour = 0x30;
constexpr std::uint8_t low_power = 0x05;
constexpr int shortest_pulse = 31;
constexpr int longest_pulse = 63;

/// The clock limit is 4 MHz and not the SSD1306's 10 MHz, because Adafruit's boards fail at 8 MHz.
/// The reset timing is assumed to be the SSD1306's.
constexpr Timing limits{{},
                        serial_with_period(250ns),
                        {.pulse = 3us, .recovery = 3us, .essential = true},
                        {.follows_reset = true}};

struct Registers {
    bool board_supplies = true;
    bool dimmed = false;
    int dim_contrast = 0; ///< No reset value is known, so the model uses a useless one.
    std::optional<int> column_before_modify;
};

/// Models the SSD1305, an OLED chip with 132 columns of RAM.
class Model final : public WindowedOledChip {
public:
    Model(const ModuleSpec& module, Journal& log)
        : WindowedOledChip(module, log, limits, columns, 0, command_table, 1)
    {
    }

private:
    /// The colours of the banks, and their brightness, show only on glass with coloured areas.
    void run(Instruction instruction, Bytes arguments) override
    {
        WindowedOledChip::run(instruction, arguments);
        switch (instruction.opcode) {
        case display:
            registers_.dimmed = false;
            break;
        case display_dimmed:
            scan().on = registers_.dimmed = true;
            break;
        case dim_settings:
            check_argument(arguments[0] == 0, dim_settings, arguments[0]);
            registers_.dim_contrast = arguments[1];
            break;
        case look_up_table:
            for (const std::uint8_t width : arguments)
                check_drive(width >= shortest_pulse && width <= longest_pulse, look_up_table,
                            width);
            break;
        case modify_start:
            registers_.column_before_modify = next_column();
            break;
        case modify_end:
            next_column() =
                std::exchange(registers_.column_before_modify, {}).value_or(next_column());
            break;
        default:
            if (!arguments.empty())
                set_panel(instruction.opcode, arguments[0]);
        }
    }

    void set_panel(int opcode, std::uint8_t argument)
    {
        switch (opcode) {
        case master_configuration:
            registers_.board_supplies = argument == supply_from_board;
            return check_argument(registers_.board_supplies, opcode, argument);
        case colour_and_power:
            return check_argument(argument == 0 || argument == area_colour ||
                                      argument == low_power ||
                                      argument == (area_colour | low_power),
                                  opcode, argument);
        case deselect_level:
            return check_drive((argument & ~0x3c) == 0, opcode, argument);
        default:
            return;
        }
    }

    void reset() override
    {
        WindowedOledChip::reset();
        registers_ = {};
        accept_state();
    }

    void randomise_registers(Random& random) override
    {
        WindowedOledChip::randomise_registers(random);
        registers_ = {.dimmed = random.flag(), .dim_contrast = random.byte()};
        garble({master_configuration, colour_and_power, look_up_table});
        accept_state();
    }

    bool drives_glass() const override { return registers_.board_supplies; }

    int contrast_in_force() const override
    {
        return registers_.dimmed ? registers_.dim_contrast : scan().contrast;
    }

    Registers registers_;
};

} // namespace
} // namespace ssd1305

std::unique_ptr<ChipModel> make_ssd1305(const ModuleSpec& spec, Journal& journal)
{
    return std::make_unique<ssd1305::Model>(spec, journal);
}

} // namespace lcdfb::sim
