#include "sim/chips/st7528_registers.hpp"

namespace lcdfb::sim {
namespace st7528 {
namespace {

/// The chip's mode is fixed by wiring on the glass. Only mode 1 has more than 132 segments.
constexpr RamShape mode_0{132, 128, 16};
constexpr RamShape mode_1{160, 100, 16};
constexpr double supply_voltage = 3.3;

/// The frame rate in Hz for each value of FR, from section 10, "Set Mode Register". No figures are
/// given for a partial display.
constexpr std::array<double, 16> frame_rates{77, 51, 55, 58, 63, 67,  68,  70,
                                             73, 75, 80, 85, 91, 102, 113, 123};

constexpr Timing limits{
    sitronix_bus, sitronix_serial, {.pulse = 2us, .recovery = 1us, .essential = true}};

/// Models the ST7528, an LCD chip with 16 grays that is addressed by page.
class Model final : public GraphicChip {
public:
    Model(const ModuleSpec& module, Journal& log)
        : GraphicChip(module, log, limits, module.width > mode_0.columns ? mode_1 : mode_0, 15),
          three_line_(module.interface == "spi3")
    {
        check_glass(shape().columns, shape().lines);
    }

    bool expects_data() const override { return registers_.soft.data_due > 0; }

    double voltage() const override
    {
        const int circuits = registers_.panel.circuits | (spec().external_supply ? booster : 0);
        if (circuits != all_circuits || !registers_.panel.oscillating || registers_.panel.asleep)
            return 0;
        return (2.3 + 0.7 * registers_.soft.ratio) * 2.1 *
               (1 - (63 - registers_.soft.volume) / 210.0);
    }

    double frame_rate() const override { return frame_rates[registers_.panel.frame_code]; }

    /// Section 10, "Set N-line Inversion Register": 1 is three lines, and 31 is 33.
    int line_inversion() const override
    {
        return registers_.panel.inversion_code == 0 ? 0 : registers_.panel.inversion_code + 2;
    }

private:
    void execute(std::uint8_t byte) override
    {
        if (const auto first = std::exchange(unfinished_, std::nullopt))
            take_argument(*first, byte);
        else if (registers_.panel.extended)
            start_extended(byte);
        else
            start(byte);
        if (!unfinished_)
            finish_instruction();
    }

    void start_extended(std::uint8_t byte)
    {
        if (byte == mode_set || (byte >= palette && byte < palette + palette_size))
            unfinished_ = byte;
        else if (byte != nop) // Nothing else can safely end an instruction that was cut short.
            report_reserved(byte);
    }

    void start(std::uint8_t byte)
    {
        const auto [opcode, operand] = decode_basic(byte);
        if (opcode == page_address && operand * 8 >= shape().lines)
            journal().report(Kind::address_range, "there is no page {}", operand);
        if (opcode == power_control && (operand & booster) != 0 && spec().external_supply)
            journal().report(Kind::sequence, "the booster runs against an external supply");
        if (registers_.run({opcode, operand}))
            return;

        switch (opcode) {
        case data_length:
            if (!three_line_)
                return report_reserved(byte);
            [[fallthrough]];
        case mode_set:
        case start_line:
        case first_common:
        case duty:
        case inversion_lines:
        case volume:
        case bias_power_save:
            unfinished_ = byte;
            break;
        case gray_mode:
            if ((operand & 3) == 3)
                return report_reserved(byte);
            registers_.soft.palette.frames_used = bit(operand, 2) ? 3 : 4;
            registers_.soft.palette.full_width = bit(operand, 1) ? 60 : 45;
            break;
        case soft_reset:
            registers_.soft = {};
            break;
        case frame_inversion:
            registers_.panel.inversion_code = 0;
            break;
        case bias:
        case nop:
            break;
        case test:
            journal().report(Kind::harmful_opcode, "0x{:02x} enters a test mode", byte);
            break;
        default:
            report_reserved(byte);
        }
    }

    void take_argument(std::uint8_t first, std::uint8_t argument)
    {
        if (registers_.panel.extended && first != mode_set) {
            registers_.soft.palette.widths[first - palette] = argument & 0x3f;
            return;
        }
        switch (decode_basic(first).opcode) {
        case mode_set:
            registers_.panel.extended = bit(argument, 0);
            registers_.panel.frame_code = argument >> 4;
            if (bit(argument, 3))
                report_argument(first, argument);
            break;
        case start_line:
            if ((argument & 0x7f) < shape().lines)
                registers_.soft.start_line = argument & 0x7f;
            break;
        case first_common:
            registers_.set_window(argument & 0x7f, registers_.panel.duty, shape().lines);
            break;
        case duty:
            if (argument >= 16 && argument <= 128)
                registers_.set_window(registers_.panel.first_common, argument, shape().lines);
            break;
        case volume:
            registers_.soft.volume = argument & 0x3f;
            break;
        case data_length:
            registers_.soft.data_due = argument + 1;
            break;
        case bias_power_save:
            if (argument != 0x00 && argument != 0x04)
                report_argument(first, argument);
            break;
        case inversion_lines:
            registers_.panel.inversion_code = argument & 0x1f;
            break;
        default:
            break;
        }
    }

    int next_place() const override
    {
        return registers_.soft.page * shape().columns * planes + registers_.soft.address;
    }

    void store(std::uint8_t byte) override
    {
        if (registers_.soft.data_due > 0)
            --registers_.soft.data_due;
        if (unfinished_)
            journal().report(Kind::sequence, "data inside instruction 0x{:02x}", *unfinished_);
        if (registers_.panel.extended)
            return journal().report(Kind::sequence, "data while EXT=1");

        // The datasheet says both that the counter stops and that it wraps, so a driver may rely on
        // neither.
        const int column = registers_.soft.address / planes;
        if (column >= shape().columns)
            return journal().report(Kind::address_range, "a write past the last column");

        // The direction applies as RAM is written: the datasheet asks for a rewrite after a change.
        const int segment =
            registers_.panel.reverse_segments ? shape().columns - 1 - column : column;
        put_page(segment, registers_.soft.page, byte, 8 >> (registers_.soft.address % planes));
        ++registers_.soft.address;
        finish_write();
    }

    void reset() override
    {
        registers_ = {};
        unfinished_.reset();
        accept_state();
    }

    void randomise_registers(Random& random) override
    {
        registers_.randomise(random, shape());
        unfinished_.reset();
        if (three_line_ && random.flag())
            registers_.soft.data_due = 1 + random.below(256);
        else if (random.flag())
            unfinished_ = random.flag() ? volume : mode_set;
        accept_state();
    }

    bool switched_on() const override { return registers_.panel.on; }

    bool lit() const override
    {
        const bool regulates =
            spec().external_supply || voltage() < registers_.panel.boost * supply_voltage;
        return registers_.panel.on && regulates && enough_voltage();
    }

    bool shows_ram() const override { return !registers_.panel.all_points; }

    std::optional<Run> shown_row(int y) const override
    {
        const int lines = shape().lines;
        int position = (y + spec().row_offset) % lines;
        if (registers_.soft.reverse_commons != spec().reverse_rows)
            position = lines - 1 - position;
        position -= registers_.panel.first_common;
        if (position < 0 || position >= registers_.panel.duty)
            return std::nullopt;
        return run_from_offset((position + registers_.soft.start_line) % lines,
                               spec().reverse_columns);
    }

    Run bonded_row(int y) const override
    {
        return run_from_offset((y + spec().row_offset) % shape().lines, spec().reverse_columns);
    }

    /// The model assumes that any rising palette gives evenly spaced grays on this glass.
    Shades shades() const override
    {
        if (!registers_.panel.all_points && registers_.soft.palette.rises())
            return even_shades(registers_.panel.reversed);

        Shades grays{};
        for (int level = 0; level < 16 && !registers_.panel.all_points; ++level) {
            const double darkness =
                registers_.soft.palette.darkness(registers_.panel.reversed ? 15 - level : level);
            grays[level] = static_cast<std::uint8_t>(clear * (1 - darkness));
        }
        return grays;
    }

    bool three_line_;
    Registers registers_;
    std::optional<std::uint8_t> unfinished_;
};

} // namespace
} // namespace st7528

std::unique_ptr<ChipModel> make_st7528(const ModuleSpec& spec, Journal& journal)
{
    return std::make_unique<st7528::Model>(spec, journal);
}

} // namespace lcdfb::sim
