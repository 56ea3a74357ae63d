#include "sim/chips/windowed_oled_chip.hpp"

namespace lcdfb::sim {
namespace ssd1306 {
namespace {

enum Member : std::uint8_t { ssd1306 = 1, ssd1309 = 2, ssd1315 = 4 };

enum Opcode {
    fade = 0x23,
    shift_right = 0x2c,
    shift_left = 0x2d,
    charge_pump = 0x8d,
    reference_current = 0xad,
    zoom = 0xd6,
    gpio = 0xdc,
    command_lock = 0xfd,
};

using enum MonoOledChip::Opcode;
using enum WindowedOledChip::Opcode;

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
constexpr double usual_pump_volts = 7.5;

/// A supply that feeds the charge pump must stay on until the pump has discharged.
Timing limits_of(Member member, const ModuleSpec& module)
{
    const bool pumped = member != ssd1309 && !module.external_supply;
    return {{},
            serial_with_period(100ns),
            {.pulse = 3us,
             .recovery = 3us,
             .power_on = member == ssd1315 ? 20ms : 0ms,
             .essential = true},
            {.follows_reset = true, .discharge = pumped ? 100ms : 0ms}};
}

struct Registers {
    bool pump = false;
    double pump_volts = usual_pump_volts;
    bool fading = false;
    bool zoomed = false;
};

/// Models the OLED chips SSD1306, SSD1309 and SSD1315.
class Model final : public WindowedOledChip {
public:
    Model(const ModuleSpec& module, Journal& log, Member member)
        : WindowedOledChip(module, log, limits_of(member, module), columns, usual_pump_volts,
                           command_table, member),
          chip_(member)
    {
    }

    bool animates() const override { return WindowedOledChip::animates() || registers_.fading; }

    double voltage() const override
    {
        return scan().on && registers_.pump ? registers_.pump_volts : 0;
    }

private:
    void run(Instruction instruction, Bytes arguments) override
    {
        WindowedOledChip::run(instruction, arguments);
        if (!arguments.empty())
            set_panel(instruction.opcode, arguments[0]);
    }

    void set_panel(int opcode, std::uint8_t argument)
    {
        switch (opcode) {
        case shift_right:
            // The direction of the shift on mirrored segments is not documented.
            return spoil_ram();
        case fade:
            registers_.fading = (argument & 0xe0) == 0x20;
            return check_argument(argument < 0x40, opcode, argument);
        case zoom:
            registers_.zoomed = argument == 1;
            return check_argument(argument <= 1, opcode, argument);
        case charge_pump:
            return set_pump(argument);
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

    void reset() override
    {
        WindowedOledChip::reset();
        registers_ = {};
        accept_state();
    }

    /// Early SSD1306s lack the commands that end a fade and a zoom, so a driver cannot send them.
    void randomise_registers(Random& random) override
    {
        WindowedOledChip::randomise_registers(random);
        registers_ = {.pump = chip_ != ssd1309 && random.flag(),
                      .fading = chip_ == ssd1315 && random.flag(),
                      .zoomed = chip_ == ssd1315 && random.flag()};
        if (chip_ == ssd1309)
            scramble_lock(random);
        accept_state();
    }

    /// The model shows a fading or blinking display in its dark phase.
    bool drives_glass() const override
    {
        const bool supplied = registers_.pump || spec().external_supply || chip_ == ssd1309;
        return supplied && (!registers_.fading || is_lenient());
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
