#include "sim/chips/graphic_chip.hpp"

namespace lcdfb::sim {
namespace pcd8544 {
namespace {

enum Opcode {
    nop = 0x00,
    temperature_slope = 0x04,
    display_control = 0x08,
    bias = 0x10,
    function_set = 0x20,
    bank_address = 0x40,
    column_or_vop = 0x80,
};

constexpr int columns = 84;
constexpr int banks = 6;
constexpr int lines = 48;
constexpr double cold_limit_volts = 8.5;

constexpr Timing limits{{}, serial_with_period(250ns), {.pulse = 100ns, .essential = true}};

struct Registers {
    bool powered_down = true;
    bool vertical = false;
    bool extended = false;
    bool shows_ram = false; ///< D: otherwise the glass is all clear, or with E all dark.
    bool reversed = false;  ///< E.
    int column = 0;
    int bank = 0;
    int vop = 0;
};

/// Models the PCD8544, the chip of the Nokia 5110's 84x48 display.
class Model final : public GraphicChip {
public:
    Model(const ModuleSpec& module, Journal& log)
        : GraphicChip(module, log, limits,
                      {.columns = columns, .lines = lines, .levels = 2, .may_be_inherited = true},
                      cold_limit_volts)
    {
        check_glass(columns, lines);
    }

    double voltage() const override
    {
        return registers_.powered_down || registers_.vop == 0 ? 0 : 3.06 + 0.06 * registers_.vop;
    }

private:
    void execute(std::uint8_t byte) override
    {
        const auto [opcode, operand] = decode_by_highest_bit(byte);
        if (opcode == function_set && operand < 8) {
            registers_.powered_down = bit(operand, 2);
            registers_.vertical = bit(operand, 1);
            registers_.extended = bit(operand, 0);
        } else if (opcode != nop && !(registers_.extended ? run_extended(opcode, operand)
                                                          : run_basic(opcode, operand))) {
            report_reserved(byte);
        }
        finish_instruction();
    }

    bool run_basic(int opcode, int operand)
    {
        if (opcode == display_control && !bit(operand, 1)) {
            registers_.shows_ram = bit(operand, 2);
            registers_.reversed = bit(operand, 0);
        } else if (opcode == bank_address && operand < 8) {
            set_address(registers_.bank, "bank", operand, banks);
        } else if (opcode == column_or_vop) {
            set_address(registers_.column, "column", operand, columns);
        } else {
            return false;
        }
        return true;
    }

    bool run_extended(int opcode, int operand)
    {
        if (opcode == column_or_vop)
            registers_.vop = operand;
        return opcode == column_or_vop || opcode == temperature_slope ||
               (opcode == bias && operand < 8);
    }

    void set_address(int& address, std::string_view what, int wanted, int size)
    {
        if (wanted >= size)
            journal().report(Kind::address_range, "there is no {} {}", what, wanted);
        address = wanted % size;
    }

    void store(std::uint8_t byte) override
    {
        Registers& r = registers_;
        put_page(r.column, r.bank, byte);
        const auto goes_round = [](int& address, int size) {
            address = (address + 1) % size;
            return address == 0;
        };
        if (r.vertical && goes_round(r.bank, banks))
            goes_round(r.column, columns);
        else if (!r.vertical && goes_round(r.column, columns))
            goes_round(r.bank, banks);
        finish_write();
    }

    void reset() override
    {
        registers_ = {};
        accept_state();
    }

    void randomise_registers(Random& random) override
    {
        registers_ = {.powered_down = random.flag(),
                      .vertical = random.flag(),
                      .extended = random.flag(),
                      .shows_ram = random.flag(),
                      .reversed = random.flag(),
                      .column = random.below(columns),
                      .bank = random.below(banks),
                      .vop = random.below(128)};
        accept_state();
    }

    bool switched_on() const override
    {
        return !registers_.powered_down && (registers_.shows_ram || registers_.reversed);
    }

    bool lit() const override { return enough_voltage(); }
    bool shows_ram() const override { return registers_.shows_ram; }
    std::optional<Run> shown_row(int y) const override { return bonded_row(y); }

    Run bonded_row(int y) const override
    {
        return run_from_offset((y + spec().row_offset) % lines, false);
    }

    Shades shades() const override
    {
        if (registers_.shows_ram)
            return even_shades(registers_.reversed);
        return registers_.reversed ? Shades{dark, dark} : Shades{clear, clear};
    }

    Registers registers_;
};

} // namespace
} // namespace pcd8544

std::unique_ptr<ChipModel> make_pcd8544(const ModuleSpec& spec, Journal& journal)
{
    return std::make_unique<pcd8544::Model>(spec, journal);
}

} // namespace lcdfb::sim
