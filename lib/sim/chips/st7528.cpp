#include "sim/chips/graphic_chip.hpp"

#include <algorithm>

namespace lcdfb::sim {
namespace st7528 {
namespace {

enum Opcode {
    column_low = 0x00,
    column_high = 0x10,
    resistor_ratio = 0x20,
    power_control = 0x28,
    mode_set = 0x38,
    start_line = 0x40,
    first_common = 0x44,
    duty = 0x48,
    line_inversion = 0x4c,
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

constexpr auto ranges = std::to_array<OpcodeRange>({
    {column_low, 0x0f},
    {column_high, 0x1f},
    {page_address, 0xbf},
    {resistor_ratio, 0x27},
    {power_control, 0x2f},
    {start_line, 0x43},
    {first_common, 0x47},
    {duty, 0x4b},
    {line_inversion, 0x4f},
    {bias, 0x57},
    {step_up, 0x67},
    {gray_mode, 0x97},
    {segment_direction, 0xa1},
    {icon, 0xa3},
    {all_points, 0xa5},
    {reverse, 0xa7},
    {power_save, 0xa9},
    {display, 0xaf},
    {common_direction, 0xcf},
    {bias_power_save, bias_power_save},
    {test, 0xff},
});

/// The mode is strapped on the glass; only mode 1 has more than 132 segments.
constexpr RamShape mode_0{132, 128, 16};
constexpr RamShape mode_1{160, 100, 16};
constexpr int planes = 4;
constexpr int frames = 4;
constexpr int palette_size = 16 * frames;
constexpr int icon_page = 16;
constexpr int booster = 4;
constexpr int all_circuits = 7;
constexpr double supply_voltage = 3.3;

constexpr Timing limits{
    sitronix_bus, sitronix_serial, {.pulse = 2us, .recovery = 1us, .essential = true}};

/// Pulse widths for each level and frame.
struct Palette {
    std::array<std::uint8_t, palette_size> widths{};
    int frames_used = frames;
    int full_width = 45;

    Palette()
    {
        for (int index = 0; index < palette_size; ++index)
            widths[index] = bit(index / frames, 0) ? 0x3f : 0;
    }

    /// From 0 to 1. A pulse that is wider than the mode allows is no pulse.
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

/// What only the reset pin resets.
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
};

/// What the reset instruction resets too.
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

class Model final : public GraphicChip {
public:
    Model(const ModuleSpec& module, Journal& log)
        : GraphicChip(module, log, limits, module.width > mode_0.columns ? mode_1 : mode_0, 15),
          three_line_(module.interface == "spi3")
    {
        check_glass(shape().columns, shape().lines);
    }

    bool expects_data() const override { return soft_.data_due > 0; }

    double voltage() const override
    {
        const int circuits = panel_.circuits | (spec().external_supply ? booster : 0);
        if (circuits != all_circuits || !panel_.oscillating || panel_.asleep)
            return 0;
        return (2.3 + 0.7 * soft_.ratio) * 2.1 * (1 - (63 - soft_.volume) / 210.0);
    }

private:
    void execute(std::uint8_t byte) override
    {
        if (const auto first = std::exchange(unfinished_, std::nullopt))
            take_argument(*first, byte);
        else if (panel_.extended)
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
        const auto [opcode, operand] = decode(byte, ranges);
        if (set_address(opcode, operand) || set_view(opcode, operand) || set_power(opcode, operand))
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
        case line_inversion:
        case volume:
        case bias_power_save:
            unfinished_ = byte;
            break;
        case gray_mode:
            if ((operand & 3) == 3)
                return report_reserved(byte);
            soft_.palette.frames_used = bit(operand, 2) ? 3 : 4;
            soft_.palette.full_width = bit(operand, 1) ? 60 : 45;
            break;
        case soft_reset:
            soft_ = {};
            break;
        case bias:
        case frame_inversion:
        case nop:
            break;
        case test:
            journal().report(Kind::harmful_opcode, "0x{:02x} enters a test mode", byte);
            break;
        default:
            report_reserved(byte);
        }
    }

    bool set_address(int opcode, int operand)
    {
        const int column = soft_.address / planes;
        switch (opcode) {
        case column_low:
            soft_.address = ((column & 0xf0) | operand) * planes;
            break;
        case column_high:
            soft_.address = ((column & 0x0f) | operand << 4) * planes;
            break;
        case page_address:
            soft_.page = operand;
            if (operand * 8 >= shape().lines)
                journal().report(Kind::address_range, "there is no page {}", operand);
            break;
        case icon:
            soft_.page = operand != 0 ? icon_page : soft_.page;
            break;
        case modify_start:
            soft_.address_before_modify = soft_.address;
            break;
        case modify_end:
            soft_.address = std::exchange(soft_.address_before_modify, {}).value_or(soft_.address);
            break;
        default:
            return false;
        }
        return true;
    }

    bool set_view(int opcode, int operand)
    {
        switch (opcode) {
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
        default:
            return false;
        }
        return true;
    }

    bool set_power(int opcode, int operand)
    {
        switch (opcode) {
        case resistor_ratio:
            soft_.ratio = operand;
            break;
        case power_control:
            panel_.circuits = operand;
            if (spec().external_supply && (operand & booster) != 0)
                journal().report(Kind::sequence, "the booster runs against an external supply");
            break;
        case step_up:
            panel_.boost = 3 + operand;
            break;
        case oscillator_on:
            panel_.oscillating = true;
            break;
        case power_save:
        case wake:
            panel_.asleep = operand != 0;
            break;
        default:
            return false;
        }
        return true;
    }

    void take_argument(std::uint8_t first, std::uint8_t argument)
    {
        if (panel_.extended && first != mode_set) {
            soft_.palette.widths[first - palette] = argument & 0x3f;
            return;
        }
        switch (decode(first, ranges).opcode) {
        case mode_set:
            panel_.extended = bit(argument, 0);
            if (bit(argument, 3))
                report_argument(first, argument);
            break;
        case start_line:
            if ((argument & 0x7f) < shape().lines)
                soft_.start_line = argument & 0x7f;
            break;
        case first_common:
            set_window(argument & 0x7f, panel_.duty);
            break;
        case duty:
            if (argument >= 16 && argument <= 128)
                set_window(panel_.first_common, argument);
            break;
        case volume:
            soft_.volume = argument & 0x3f;
            break;
        case data_length:
            soft_.data_due = argument + 1;
            break;
        case bias_power_save:
            if (argument != 0x00 && argument != 0x04)
                report_argument(first, argument);
            break;
        default: // The line inversion shows only as crosstalk.
            break;
        }
    }

    /// A window that would reach past the last common is ignored.
    void set_window(int first, int rows)
    {
        if (first + std::min(rows, shape().lines) <= shape().lines) {
            panel_.first_common = first;
            panel_.duty = rows;
        }
    }

    void store(std::uint8_t byte) override
    {
        if (soft_.data_due > 0)
            --soft_.data_due;
        if (unfinished_)
            journal().report(Kind::sequence, "data inside instruction 0x{:02x}", *unfinished_);
        if (panel_.extended)
            return journal().report(Kind::sequence, "data while EXT=1");

        // The datasheet has the counter both lock and wrap, so a driver may rely on neither.
        const int column = soft_.address / planes;
        if (column >= shape().columns)
            return journal().report(Kind::address_range, "a write past the last column");

        // The direction applies as RAM is written: the datasheet asks for a rewrite after a change.
        const int segment = panel_.reverse_segments ? shape().columns - 1 - column : column;
        put_page(segment, soft_.page, byte, 8 >> (soft_.address % planes));
        ++soft_.address;
        finish_write();
    }

    void reset() override
    {
        panel_ = {};
        soft_ = {};
        unfinished_.reset();
        accept_state();
    }

    void randomise_registers(Random& random) override
    {
        const int rows = 16 + random.below(shape().lines - 15);
        panel_ = {.on = random.flag(),
                  .reversed = random.flag(),
                  .all_points = random.flag(),
                  .reverse_segments = random.flag(),
                  .oscillating = random.flag(),
                  .asleep = random.flag(),
                  .extended = random.flag(),
                  .circuits = random.below(8),
                  .boost = 3 + random.below(4),
                  .first_common = random.below(shape().lines - rows + 1),
                  .duty = rows};
        soft_ = {.start_line = random.below(shape().lines),
                 .page = random.below(icon_page + 1),
                 .address = random.below(shape().columns * planes),
                 .reverse_commons = random.flag(),
                 .ratio = random.below(8),
                 .volume = random.below(64)};
        for (std::uint8_t& width : soft_.palette.widths)
            width = random.byte() & 0x3f;
        soft_.palette.frames_used = 3 + random.below(2);
        soft_.palette.full_width = random.flag() ? 60 : 45;

        unfinished_.reset();
        if (three_line_ && random.flag())
            soft_.data_due = 1 + random.below(256);
        else if (random.flag())
            unfinished_ = random.flag() ? volume : mode_set;
        accept_state();
    }

    bool lit() const override
    {
        const bool regulates = spec().external_supply || voltage() < panel_.boost * supply_voltage;
        return panel_.on && regulates && enough_voltage();
    }

    bool shows_ram() const override { return !panel_.all_points; }

    std::optional<Run> shown_row(int y) const override
    {
        const int lines = shape().lines;
        int position = (y + spec().row_offset) % lines;
        if (soft_.reverse_commons != spec().reverse_rows)
            position = lines - 1 - position;
        position -= panel_.first_common;
        if (position < 0 || position >= panel_.duty)
            return std::nullopt;
        return run_from_offset((position + soft_.start_line) % lines, spec().reverse_columns);
    }

    Run bonded_row(int y) const override
    {
        return run_from_offset((y + spec().row_offset) % shape().lines, spec().reverse_columns);
    }

    /// Any rising palette is taken to be the one that evens out this glass's response.
    Shades shades() const override
    {
        if (!panel_.all_points && soft_.palette.rises())
            return even_shades(panel_.reversed);

        Shades grays{};
        for (int level = 0; level < 16 && !panel_.all_points; ++level) {
            const double darkness = soft_.palette.darkness(panel_.reversed ? 15 - level : level);
            grays[level] = static_cast<std::uint8_t>(clear * (1 - darkness));
        }
        return grays;
    }

    bool three_line_;
    PanelRegisters panel_;
    SoftRegisters soft_;
    std::optional<std::uint8_t> unfinished_;
};

} // namespace
} // namespace st7528

std::unique_ptr<Chip> make_st7528(const ModuleSpec& spec, Journal& journal)
{
    return std::make_unique<st7528::Model>(spec, journal);
}

} // namespace lcdfb::sim
