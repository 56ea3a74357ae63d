#include "sim/chips/mono_oled_chip.hpp"

#include <algorithm>

namespace lcdfb::sim {
namespace sh1106 {
namespace {

enum Member : std::uint8_t { sh1106 = 1, sh1107 = 2 };

enum Opcode {
    address_mode = 0x20,
    pump_level = 0x30,
    converter = 0xad,
    long_start_line = 0xdc,
    modify_start = 0xe0,
    modify_end = 0xee,
};

using enum MonoOledChip::Opcode;

constexpr auto command_table = std::to_array<OledCommand>({
    {column_low, 0x0f},
    {column_high, 0x1f, 0, sh1106},
    {column_high, 0x17, 0, sh1107},
    {page_address, 0xb7, 0, sh1106},
    {page_address, 0xbf, 0, sh1107},
    {address_mode, 0x21, 0, sh1107},
    {pump_level, 0x33, 0, sh1106},
    {start_line, 0x7f, 0, sh1106},
    {contrast, contrast, 1},
    {segment_direction, 0xa1},
    {all_points, 0xa5},
    {inverse, 0xa7},
    {multiplex, multiplex, 1},
    {converter, converter, 1},
    {display, 0xaf},
    {commons_forward, 0xc7},
    {commons_backward, 0xcf},
    {display_offset, display_offset, 1},
    {clock, clock, 1},
    {phases, phases, 1},
    {common_pins, common_pins, 1, sh1106},
    {deselect_level, deselect_level, 1},
    {long_start_line, long_start_line, 1, sh1107},
    {modify_start, modify_start},
    {nop, nop},
    {modify_end, modify_end},
});

constexpr RamShape sh1106_ram{132, 64, 2};
/// On the SH1107, the columns of RAM are the COM lines, and the pages run along the segments.
constexpr RamShape sh1107_ram{.columns = 128, .lines = 128, .levels = 2, .turned = true};

constexpr std::array pump_volts{6.4, 7.4, 8.0, 9.0};
constexpr Duration pump_start_time = 100ms;
/// Unlike the Solomon chips, these chips need their supplies while the reset line is still low.
constexpr Timing limits{{},
                        serial_with_period(250ns),
                        {.pulse = 10us, .recovery = 2us, .essential = true},
                        {.discharge = 100ms}};

struct Address {
    int column = 0;
    int page = 0;
};

struct Registers {
    Address address;
    std::optional<Address> before_modify;
    bool vertical = false;
    bool pump = true;
    int pump_level = 2;
};

/// Models the SH1106 and the SH1107, which are OLED chips that are addressed by page.
class Model final : public MonoOledChip {
public:
    Model(const ModuleSpec& module, Journal& log, Member member)
        : MonoOledChip(module, log, limits, member == sh1106 ? sh1106_ram : sh1107_ram,
                       pump_volts.back(), command_table, member),
          chip_(member)
    {
    }

    /// The SH1107's voltage is not modelled, because parts on the board set it.
    double voltage() const override
    {
        const bool pumping = chip_ == sh1106 && scan().on && registers_.pump;
        return pumping ? pump_volts[registers_.pump_level] : 0;
    }

private:
    void run(Instruction instruction, Bytes arguments) override
    {
        if (set_address(instruction))
            return;
        if (!arguments.empty())
            set_panel(instruction.opcode, arguments[0]);
        else if (instruction.opcode == pump_level)
            registers_.pump_level = instruction.operand;
        else if (instruction.opcode == display && instruction.operand != 0)
            check_pump_started();
        run_common(instruction, arguments);
    }

    bool set_address(Instruction instruction)
    {
        Address& address = registers_.address;
        switch (instruction.opcode) {
        case column_low:
            address.column = (address.column & 0xf0) | instruction.operand;
            break;
        case column_high:
            address.column = (address.column & 0x0f) | instruction.operand << 4;
            break;
        case page_address:
            address.page = instruction.operand;
            break;
        case address_mode:
            registers_.vertical = instruction.operand != 0;
            break;
        case modify_start:
            registers_.before_modify = address;
            break;
        case modify_end:
            address = std::exchange(registers_.before_modify, std::nullopt).value_or(address);
            break;
        default:
            return false;
        }
        return true;
    }

    void set_panel(int opcode, std::uint8_t argument)
    {
        switch (opcode) {
        case multiplex:
            return set_multiplex(opcode, argument, 1);
        case converter:
            return set_converter(argument);
        case phases:
            return check_drive(argument >= 0x10 && (chip_ == sh1107 || (argument & 0x0f) != 0),
                               opcode, argument);
        case common_pins:
            scan().alternating = bit(argument, 4);
            return check_argument((argument & ~0x10) == 0x02, opcode, argument);
        case long_start_line:
            scan().start_line = argument % shape().lines;
            return;
        default:
            return;
        }
    }

    void set_converter(std::uint8_t argument)
    {
        if (chip_ == sh1106 ? (argument & ~1) != 0x8a : (argument & 0xf0) != 0x80)
            return report_argument(converter, argument);
        if (bit(argument, 0) && !registers_.pump)
            pump_started_ = journal().now();
        switch_pump(registers_.pump, bit(argument, 0));
    }

    void check_pump_started()
    {
        if (!scan().on && registers_.pump && !spec().external_supply)
            journal().require_elapsed(Kind::busy, "the wait for the pump",
                                      std::max(pump_started_, powered_at()), pump_start_time);
    }

    int next_place() const override
    {
        const auto [column, page] = registers_.address;
        return registers_.vertical ? column * (shape().columns / 8) + page
                                   : page * shape().columns + column;
    }

    void store(std::uint8_t byte) override
    {
        check_finished("data");
        if (chip_ == sh1106)
            store_in_page(byte);
        else
            store_turned(byte);
        finish_write();
    }

    void store_in_page(std::uint8_t byte)
    {
        Address& address = registers_.address;
        if (address.column >= shape().columns)
            return journal().report(Kind::address_range, "a write past the last column");
        put_page(address.column++, address.page, byte);
    }

    void store_turned(std::uint8_t byte)
    {
        Address& address = registers_.address;
        for (int dot = 0; dot < 8; ++dot)
            put(address.page * 8 + dot, address.column, (byte >> dot) & 1);
        if (registers_.vertical)
            address.page = (address.page + 1) % (shape().columns / 8);
        else
            address.column = (address.column + 1) % shape().lines;
    }

    void reset() override
    {
        MonoOledChip::reset();
        scan().contrast = 0x80;
        registers_ = {};
        accept_state();
    }

    void randomise_registers(Random& random) override
    {
        MonoOledChip::randomise_registers(random);
        registers_ = {.address = {random.below(128), random.below(chip_ == sh1106 ? 8 : 16)},
                      .vertical = chip_ == sh1107 && random.flag(),
                      .pump = random.flag(),
                      .pump_level = random.below(4)};
        scan().alternating |= chip_ == sh1107;
        accept_state();
    }

    bool drives_glass() const override { return registers_.pump || spec().external_supply; }

    /// The SH1107 has one order of COM pins.
    bool bonded_alternating() const override
    {
        return chip_ == sh1107 || !spec().sequential_commons;
    }

    /// These chips mirror the segments as they show them.
    std::optional<Run> shown_row(int y) const override
    {
        const std::optional<Run> run = MonoOledChip::shown_row(y);
        if (!run)
            return std::nullopt;
        return run_from_offset(run->line, scan().reverse_segments != spec().reverse_columns);
    }

    Member chip_;
    Registers registers_;
    Duration pump_started_ = long_ago;
};

} // namespace
} // namespace sh1106

std::unique_ptr<ChipModel> make_sh1106(const ModuleSpec& spec, Journal& journal)
{
    return std::make_unique<sh1106::Model>(spec, journal, sh1106::sh1106);
}

std::unique_ptr<ChipModel> make_sh1107(const ModuleSpec& spec, Journal& journal)
{
    return std::make_unique<sh1106::Model>(spec, journal, sh1106::sh1107);
}

} // namespace lcdfb::sim
