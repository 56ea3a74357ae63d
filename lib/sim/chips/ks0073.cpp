#include "sim/chips/character_chip.hpp"

namespace lcdfb::sim {
namespace ks0073 {
namespace {

enum ExtendedOpcode {
    power_down = 0x02,
    segment_direction = 0x04,
    extended_function = 0x08,
    shift_enable = 0x10,
    function_set = 0x20,
    scroll_quantity = 0x80,
};

constexpr int cell_dots = 5;

/// These are the slower figures, which hold down to 2.7 V. The reset pin starts the same sequence
/// as power-on does, so both get the same time.
constexpr Timing limits{character_bus,
                        {.period = 1us,
                         .half_period = 400ns,
                         .data_setup = 200ns,
                         .data_hold = 200ns,
                         .select_setup = 60ns,
                         .select_hold = 20ns,
                         .longest_period = 20us},
                        {.pulse = 10ms, .recovery = 15ms, .power_on = 15ms}};

struct Registers {
    bool extended = false;
    bool two_lines = false;
    bool four_lines = false;
    bool wide_font = false;
    bool inverting_cursor = false;
    bool reversed = false;
    bool powered_down = false;
    bool shift_by_line = false; ///< DH: otherwise the lines scroll by dots.
    int shifted_lines = 0;
    int scrolled_lines = 0;
    int scroll_dots = 0;
    bool mirrored = false;
};

/// Models the KS0073, a character chip with an extended instruction set and a four-line mode.
class Model final : public CharacterChip {
public:
    Model(const ModuleSpec& module, Journal& log)
        : CharacterChip(module, log, limits, {39us, 43us, 1530us},
                        module.height > 2 ? std::vector<std::uint8_t>{0x00, 0x20, 0x40, 0x60}
                                          : std::vector<std::uint8_t>{0x00, 0x40},
                        "ks0073")
    {
    }

    std::vector<Character> characters() const override
    {
        const int width = row_length();
        std::vector<Character> cells(width * row_count());
        // A duty or a font width that the glass was not made for shows nothing that can be read.
        const bool fits_glass =
            registers_.four_lines == (spec().height > 2) && !registers_.wide_font;
        if (!fits_glass || registers_.powered_down || !switched_on())
            return cells;

        for (int row = 0; row < row_count(); ++row) {
            for (int x = 0; x < width; ++x) {
                Character& shown = cells[row * width + (registers_.mirrored ? width - 1 - x : x)];
                shown = cell(row, x + scrolled_cells(row), registers_.inverting_cursor);
                shown.reversed ^= registers_.reversed;
            }
        }
        return cells;
    }

private:
    /// A scroll by part of a cell counts as a whole one.
    int scrolled_cells(int row) const
    {
        if (registers_.shift_by_line || !bit(registers_.scrolled_lines, row))
            return 0;
        return (std::min(registers_.scroll_dots, 48) + cell_dots - 1) / cell_dots;
    }

    Layout layout() const override
    {
        if (registers_.four_lines)
            return four_lines;
        return registers_.two_lines ? two_lines : one_line;
    }

    bool shifts(int line) const override
    {
        return !registers_.shift_by_line || bit(registers_.shifted_lines, line);
    }

    void set_function(int operand) override
    {
        registers_.two_lines = bit(operand, 3);
        registers_.extended = bit(operand, 2);
        if (!registers_.extended) {
            registers_.shift_by_line = bit(operand, 1);
            registers_.reversed = bit(operand, 0);
        }
    }

    bool run_extended(std::uint8_t byte) override
    {
        const auto [opcode, operand] = decode_by_highest_bit(byte);
        if (!registers_.extended || opcode < power_down || opcode == function_set)
            return false;

        if (opcode == power_down) {
            registers_.powered_down = operand != 0;
        } else if (opcode == segment_direction && bit(operand, 1)) {
            registers_.mirrored = !bit(operand, 0); // BID is 1 after a reset.
        } else if (opcode == extended_function) {
            registers_.wide_font = bit(operand, 2);
            registers_.inverting_cursor = bit(operand, 1);
            registers_.four_lines = bit(operand, 0);
        } else if (opcode == shift_enable) {
            (registers_.shift_by_line ? registers_.shifted_lines : registers_.scrolled_lines) =
                operand;
        } else if (opcode == scroll_quantity) {
            registers_.scroll_dots = operand & 0x3f;
        } else {
            report_reserved(byte);
        }
        return true;
    }

    void reset() override
    {
        CharacterChip::reset();
        registers_ = {};
    }

    /// This does not change BID, because the datasheet is unclear about which value would restore
    /// it.
    void randomise_registers(Random& random) override
    {
        CharacterChip::randomise_registers(random);
        Registers& r = registers_;
        for (bool* flag : {&r.extended, &r.two_lines, &r.four_lines, &r.wide_font,
                           &r.inverting_cursor, &r.reversed, &r.powered_down, &r.shift_by_line})
            *flag = random.flag();
        r.shifted_lines = random.below(16);
        r.scrolled_lines = random.below(16);
        r.scroll_dots = random.below(64);
    }

    Registers registers_;
};

} // namespace
} // namespace ks0073

std::unique_ptr<ChipModel> make_ks0073(const ModuleSpec& spec, Journal& journal)
{
    return std::make_unique<ks0073::Model>(spec, journal);
}

} // namespace lcdfb::sim
