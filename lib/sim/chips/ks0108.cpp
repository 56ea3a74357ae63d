#include "sim/chips/graphic_chip.hpp"

namespace lcdfb::sim {
namespace ks0108 {
namespace {

enum Opcode {
    display = 0x3e,
    column_address = 0x40,
    page_address = 0xb8,
    start_line = 0xc0,
};

constexpr auto ranges = std::to_array<OpcodeRange>({
    {display, 0x3f},
    {column_address, 0x7f},
    {page_address, 0xbf},
    {start_line, 0xff},
});

constexpr int columns = 64;
constexpr int pages = 8;
constexpr int lines = 64;

constexpr Timing limits{{.pulse = 450ns,
                         .rest = 450ns,
                         .address_setup = 140ns,
                         .data_setup = 200ns,
                         .select_setup = 140ns},
                        {},
                        {.pulse = 1us, .essential = true}};
/// Three periods of the usual 250 kHz clock.
constexpr Duration execution_time = 12us;

/// Models one KS0108. A module usually has two, and each drives half of the glass.
class Model final : public GraphicChip {
public:
    Model(const ModuleSpec& module, Journal& log)
        : GraphicChip(module, log, limits,
                      {.columns = columns, .lines = lines, .levels = 2, .may_be_inherited = true},
                      0)
    {
        check_glass(columns, lines);
    }

private:
    void execute(std::uint8_t byte) override
    {
        stay_busy(execution_time);
        const auto [opcode, operand] = decode(byte, ranges);
        switch (opcode) {
        case display:
            on_ = operand != 0;
            break;
        case column_address:
            column_ = operand;
            past_page_ = false;
            break;
        case page_address:
            page_ = operand;
            break;
        case start_line:
            start_line_ = operand;
            break;
        default:
            report_reserved(byte);
        }
        finish_instruction();
    }

    /// Sources disagree on whether the column wraps. The model wraps it, and reports a violation.
    void store(std::uint8_t byte) override
    {
        stay_busy(execution_time);
        if (std::exchange(past_page_, column_ == columns - 1))
            journal().report(Kind::address_range, "a write past the last column");
        put_page(column_, page_, byte);
        column_ = (column_ + 1) % columns;
        finish_write();
    }

    void reset() override
    {
        on_ = false;
        start_line_ = 0;
        accept_state();
    }

    /// No reset is known to set the address, so it starts as random as RAM.
    void randomise_ram(Random& random, Noise noise) override
    {
        GraphicChip::randomise_ram(random, noise);
        column_ = random.below(columns);
        page_ = random.below(pages);
        past_page_ = false;
    }

    void randomise_registers(Random& random) override
    {
        on_ = random.flag();
        start_line_ = random.below(lines);
        accept_state();
    }

    bool switched_on() const override { return on_; }
    bool lit() const override { return on_; }
    bool shows_ram() const override { return true; }

    std::optional<Run> shown_row(int y) const override { return bonded_row(y + start_line_); }

    Run bonded_row(int y) const override
    {
        return run_from_offset((y + spec().row_offset) % lines, false);
    }

    Shades shades() const override { return even_shades(false); }

    bool on_ = false;
    int start_line_ = 0;
    int column_ = 0;
    int page_ = 0;
    bool past_page_ = false; ///< The last column has been written.
};

} // namespace
} // namespace ks0108

std::unique_ptr<ChipModel> make_ks0108(const ModuleSpec& spec, Journal& journal)
{
    return std::make_unique<ks0108::Model>(spec, journal);
}

} // namespace lcdfb::sim
