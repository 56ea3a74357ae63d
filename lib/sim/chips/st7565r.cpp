#include "sim/chips/graphic_chip.hpp"

namespace lcdfb::sim {
namespace st7565r {
namespace {

enum Opcode {
    column_low = 0x00,
    column_high = 0x10,
    resistor_ratio = 0x20,
    power_control = 0x28,
    start_line = 0x40,
    volume = 0x81,
    segment_direction = 0xa0,
    bias = 0xa2,
    all_points = 0xa4,
    reverse = 0xa6,
    sleep_mode = 0xac,
    normal_mode = 0xad,
    display = 0xae,
    page_address = 0xb0,
    common_direction = 0xc0,
    modify_start = 0xe0,
    soft_reset = 0xe2,
    nop = 0xe3,
    modify_end = 0xee,
    test = 0xf0,
    booster_ratio = 0xf8,
    advanced_control = 0xfa,
};

constexpr auto ranges = std::to_array<OpcodeRange>({
    {column_low, 0x0f},
    {column_high, 0x1f},
    {page_address, 0xbf},
    {resistor_ratio, 0x27},
    {power_control, 0x2f},
    {start_line, 0x7f},
    {segment_direction, 0xa1},
    {bias, 0xa3},
    {all_points, 0xa5},
    {reverse, 0xa7},
    {display, 0xaf},
    {common_direction, 0xcf},
    {booster_ratio, booster_ratio},
    {test, 0xff},
});

constexpr int columns = 132;
constexpr int lines = 64;
constexpr int icon_page = 8;
constexpr int booster = 4;
constexpr int all_circuits = 7;

constexpr Timing limits{
    sitronix_bus, sitronix_serial, {.pulse = 2us, .recovery = 1us, .essential = true}};

/// The UC1701's datasheet asks for 6 ms after a reset in one place, and 5 to 10 ms in another.
constexpr Timing uc1701_limits{
    {}, serial_with_period(30ns), {.pulse = 3us, .recovery = 5ms, .power_on = 5ms}};
constexpr std::array uc1701_ratios{3.77, 4.40, 5.02, 5.64, 6.27, 6.89, 7.52, 8.14};

enum class Variant { st7565r, st7567, uc1701 };

/// Models the ST7565R, and the similar ST7567 and UC1701. They are black-and-white LCD chips that
/// are addressed by page.
class Model final : public GraphicChip {
public:
    Model(const ModuleSpec& module, Journal& log, Variant variant)
        : GraphicChip(module, log, variant == Variant::uc1701 ? uc1701_limits : limits,
                      {.columns = columns,
                       .lines = lines,
                       .levels = 2,
                       .may_be_inherited = variant == Variant::uc1701},
                      variant == Variant::uc1701 ? 11.5 : 13.5),
          variant_(variant)
    {
        check_glass(columns, lines);
    }

    double voltage() const override
    {
        const int circuits = panel_.circuits | (spec().external_supply ? booster : 0);
        const bool saving_power = panel_.asleep || (!panel_.on && panel_.all_points);
        if (circuits != all_circuits || saving_power)
            return 0;
        const double most = variant_ == Variant::uc1701 ? uc1701_ratios[soft_.ratio] * 1.68
                                                        : (3.0 + 0.5 * soft_.ratio) * 2.1;
        return most * (1 - (63 - soft_.volume) / 162.0);
    }

    void bond_to_suit(ModuleSpec& module) const override
    {
        bond(module, panel_.reverse_segments, soft_.reverse_commons);
    }

private:
    /// The registers that only the reset pin resets. On the UC1701, the reset instruction does too.
    struct PanelRegisters {
        bool on = false;
        bool reversed = false;
        bool all_points = false;
        bool reverse_segments = false;
        bool asleep = false;
        int circuits = 0;
        bool wraps_column = false;
        bool wraps_page = false;
    };

    /// The registers that both the reset pin and the reset instruction reset.
    struct SoftRegisters {
        int start_line = 0;
        int page = 0;
        int column = 0;
        bool reverse_commons = false;
        int ratio = 4;
        int volume = 32;
        std::optional<int> column_before_modify;
    };

    void execute(std::uint8_t byte) override
    {
        if (const auto opcode = std::exchange(unfinished_, std::nullopt))
            take_argument(*opcode, byte);
        else
            start(byte);
        if (!unfinished_)
            finish_instruction();
    }

    void start(std::uint8_t byte)
    {
        const auto [opcode, operand] = decode(byte, ranges);
        if (set_address(opcode, operand) || set_panel(opcode, operand))
            return;
        if (variant_ == Variant::uc1701)
            return start_on_uc1701(byte);

        switch (opcode) {
        case sleep_mode:
        case normal_mode:
            if (variant_ == Variant::st7567)
                return report_reserved(byte);
            [[fallthrough]];
        case volume:
        case booster_ratio:
            unfinished_ = byte;
            break;
        case soft_reset:
            soft_ = {};
            at_end_ = false;
            break;
        case nop:
            break;
        case test:
            journal().report(Kind::harmful_opcode, "0x{:02x} enters a test mode", byte);
            break;
        default:
            report_reserved(byte);
        }
    }

    /// The UC1701 ignores the ST7565R's other instructions, and any code that it does not list.
    void start_on_uc1701(std::uint8_t byte)
    {
        if (byte == volume || byte == normal_mode || byte == booster_ratio ||
            byte == advanced_control)
            unfinished_ = byte;
        else if (byte == soft_reset)
            reset();
        else if (byte > advanced_control)
            journal().report(Kind::harmful_opcode, "0x{:02x} is the maker's own", byte);
    }

    bool set_address(int opcode, int operand)
    {
        switch (opcode) {
        case column_low:
            soft_.column = (soft_.column & 0xf0) | operand;
            break;
        case column_high:
            soft_.column = (soft_.column & 0x0f) | operand << 4;
            break;
        case page_address:
            soft_.page = operand;
            if (operand > icon_page)
                journal().report(Kind::address_range, "there is no page {}", operand);
            return true;
        case modify_start:
            soft_.column_before_modify = soft_.column;
            return true;
        case modify_end:
            soft_.column = std::exchange(soft_.column_before_modify, {}).value_or(soft_.column);
            break;
        default:
            return false;
        }
        at_end_ = false;
        return true;
    }

    bool set_panel(int opcode, int operand)
    {
        switch (opcode) {
        case resistor_ratio:
            soft_.ratio = operand;
            break;
        case power_control:
            panel_.circuits = operand;
            break;
        case start_line:
            soft_.start_line = operand;
            break;
        case segment_direction:
            panel_.reverse_segments = operand != 0;
            break;
        case common_direction:
            soft_.reverse_commons = bit(operand, 3);
            break;
        case all_points:
            panel_.all_points = operand != 0;
            break;
        case reverse:
            panel_.reversed = operand != 0;
            break;
        case display:
            panel_.on = operand != 0;
            break;
        case bias:
            break;
        default:
            return false;
        }
        return true;
    }

    void take_argument(std::uint8_t opcode, std::uint8_t argument)
    {
        bool valid = argument == 0;
        if (opcode == volume) {
            soft_.volume = argument & 0x3f;
            valid = argument == soft_.volume;
        } else if (opcode == advanced_control) {
            panel_.wraps_column = bit(argument, 1);
            panel_.wraps_page = bit(argument, 0);
            valid = (argument & 0x7c) == 0x10;
        } else if (variant_ == Variant::uc1701) {
            valid = true;
        } else if (opcode == booster_ratio) {
            valid = argument <= 1 || (argument == 3 && variant_ == Variant::st7565r);
        } else {
            // On older chips, these codes control a static indicator. The model takes them as sleep
            // commands, which is harder on a driver.
            panel_.asleep = opcode == sleep_mode;
        }
        if (!valid)
            report_argument(opcode, argument);
    }

    int next_place() const override { return soft_.page * columns + soft_.column; }

    void store(std::uint8_t byte) override
    {
        if (unfinished_)
            journal().report(Kind::sequence, "data inside instruction 0x{:02x}", *unfinished_);
        if (at_end_ || soft_.column >= columns)
            journal().report(Kind::address_range, "a write past the last column");
        if (soft_.column >= columns)
            return;

        put_page(soft_.column, soft_.page, byte);
        step_column();
        finish_write();
    }

    void step_column()
    {
        if (soft_.column < columns - 1) {
            ++soft_.column;
        } else if (panel_.wraps_column) {
            soft_.column = 0;
            if (panel_.wraps_page)
                soft_.page = (soft_.page + 1) % (icon_page + 1);
        } else {
            at_end_ = true;
        }
    }

    void reset() override
    {
        panel_ = {};
        soft_ = {};
        unfinished_.reset();
        at_end_ = false;
        accept_state();
    }

    void randomise_registers(Random& random) override
    {
        panel_ = {.on = random.flag(),
                  .reversed = random.flag(),
                  .all_points = random.flag(),
                  .reverse_segments = random.flag(),
                  .asleep = variant_ == Variant::st7565r && random.flag(),
                  .circuits = random.below(8)};
        soft_ = {.start_line = random.below(lines),
                 .page = random.below(icon_page + 1),
                 .column = random.below(columns),
                 .reverse_commons = random.flag(),
                 .ratio = random.below(8),
                 .volume = random.below(64)};
        at_end_ = false;
        unfinished_.reset();
        if (random.flag())
            unfinished_ = random.flag() ? volume : booster_ratio;
        accept_state();
    }

    bool switched_on() const override { return panel_.on; }
    bool lit() const override { return panel_.on && enough_voltage(); }
    bool shows_ram() const override { return !panel_.all_points; }

    std::optional<Run> shown_row(int y) const override
    {
        int position = (y + spec().row_offset) % lines;
        if (soft_.reverse_commons != spec().reverse_rows)
            position = lines - 1 - position;
        return run_from_offset((position + soft_.start_line) % lines,
                               panel_.reverse_segments != spec().reverse_columns);
    }

    Run bonded_row(int y) const override
    {
        return run_from_offset((y + spec().row_offset) % lines, false);
    }

    Shades shades() const override
    {
        return panel_.all_points ? Shades{dark, dark} : even_shades(panel_.reversed);
    }

    Variant variant_;
    PanelRegisters panel_;
    SoftRegisters soft_;
    std::optional<std::uint8_t> unfinished_;
    bool at_end_ = false; ///< The last column has been written, and the counter has stopped.
};

} // namespace
} // namespace st7565r

std::unique_ptr<ChipModel> make_st7565r(const ModuleSpec& spec, Journal& journal)
{
    return std::make_unique<st7565r::Model>(spec, journal, st7565r::Variant::st7565r);
}

std::unique_ptr<ChipModel> make_st7567(const ModuleSpec& spec, Journal& journal)
{
    return std::make_unique<st7565r::Model>(spec, journal, st7565r::Variant::st7567);
}

std::unique_ptr<ChipModel> make_uc1701(const ModuleSpec& spec, Journal& journal)
{
    return std::make_unique<st7565r::Model>(spec, journal, st7565r::Variant::uc1701);
}

} // namespace lcdfb::sim
