#include "sim/chips/graphic_chip.hpp"
#include "sim/chips/st7529_registers.hpp"

#include <algorithm>

namespace lcdfb::sim {
namespace st7529 {
namespace {

constexpr Timing limits{sitronix_bus,
                        {.period = 100ns,
                         .half_period = 50ns,
                         .data_setup = 30ns,
                         .data_hold = 30ns,
                         .address_setup = 40ns,
                         .select_setup = 20ns,
                         .select_hold = 50ns},
                        {.pulse = 1500ns, .recovery = 1500ns, .essential = true}};

/// Models the ST7529, an LCD chip with 32 grays that is written in windows, three dots at a time.
class Model final : public GraphicChip {
public:
    Model(const ModuleSpec& module, Journal& log)
        : GraphicChip(module, log, limits, {triples * 3, lines, 32}, 18)
    {
        check_glass(triples * 3, lines);
    }

    double voltage() const override
    {
        const int circuits = registers_.circuits | (spec().external_supply ? booster : 0);
        if (circuits != all_circuits || !registers_.oscillating || registers_.asleep)
            return 0;
        return 3.6 + 0.04 * registers_.volume;
    }

    double frame_rate() const override { return registers_.frame_rate(); }
    int line_inversion() const override { return registers_.line_inversion(); }

private:
    void execute(std::uint8_t byte) override
    {
        abandon_instruction();
        const bool in_both_sets = byte == basic_set || byte == extended_set;
        opcode_ = registers_.extended && !in_both_sets ? extended | byte : byte;
        received_ = 0;
        if (parameter_count(opcode_) == 0) {
            run(byte);
            finish_instruction();
        }
    }

    /// Any instruction, even a NOP, ends the one before it.
    void abandon_instruction()
    {
        if (writing() && received_ != 0)
            journal().report(Kind::framing, "a write to RAM ended inside a triple of dots");
        else if (received_ < parameter_count(opcode_))
            journal().report(Kind::sequence, "instruction 0x{:02x} got {} of its {} parameters",
                             opcode_ & 0xff, received_, parameter_count(opcode_));
    }

    /// Carries out an instruction that has no parameters.
    void run(std::uint8_t byte)
    {
        if (opcode_ == display_on && registers_.asleep)
            return journal().report(Kind::sequence, "the display cannot go on in sleep mode");
        if (registers_.run(opcode_))
            return;

        switch (opcode_) {
        case write_ram:
        case modify_start:
            column_ = registers_.columns.first;
            line_ = registers_.rows.first;
            break;
        case read_ram:
        case read_volume:
        case read_ratio:
            journal().report(Kind::read, "instruction 0x{:02x} starts a read", byte);
            break;
        case eeprom_write:
            journal().report(Kind::harmful_opcode, "0x{:02x} writes the EEPROM", byte);
            break;
        case nop:
        case modify_end:
        case software_initial:
        case eeprom_cancel:
        case eeprom_read:
            break;
        default:
            report_reserved(byte);
        }
    }

    bool writing() const { return opcode_ == write_ram || opcode_ == modify_start; }

    void store(std::uint8_t byte) override
    {
        if (writing())
            take_dots(byte);
        else if (received_ < parameter_count(opcode_))
            take_parameter(byte);
        else
            journal().report(Kind::sequence, "data that no instruction asked for");
    }

    /// Each parameter takes effect as it arrives, so an instruction that is cut short is half done.
    void take_parameter(std::uint8_t byte)
    {
        const auto control_before = registers_.display_control;
        const auto area_before = registers_.scroll_settings();
        const int start_before = registers_.start_block;
        if (!registers_.set(opcode_, received_++, byte))
            report_argument(static_cast<std::uint8_t>(opcode_), byte);

        if (registers_.on && registers_.display_control != control_before)
            journal().report(Kind::sequence, "the display control changed with the display on");
        if (registers_.on && scrolled_ && registers_.scroll_settings() != area_before)
            journal().report(Kind::sequence, "the scroll area changed under a scrolled picture");
        if (opcode_ == eeprom_control && bit(byte, 5))
            journal().report(Kind::harmful_opcode, "the EEPROM was enabled for writing");
        if (opcode_ == scroll_start)
            check_scroll_step(registers_.start_block != start_before);
        if (received_ == parameter_count(opcode_)) {
            area_was_set_ |= opcode_ == scroll_area;
            check_addresses();
            finish_instruction();
        }
    }

    /// The datasheet forbids repeating the scroll area while scrolling. The model takes that to
    /// forbid changing the area, or sending it with each step. It allows the same area to be sent
    /// now and then, because that is the only way to repair it.
    void check_scroll_step(bool moved)
    {
        if (moved && registers_.on && area_was_set_ && last_step_set_area_)
            journal().report(Kind::sequence, "the scroll area is set again for each scroll step");
        last_step_set_area_ = std::exchange(area_was_set_, false);
        scrolled_ = registers_.start_block != registers_.scrolled_blocks().first;
    }

    void check_addresses()
    {
        const Span area = registers_.scrolled_blocks();
        switch (opcode_) {
        case line_window:
            return check_span("lines", registers_.rows, lines);
        case column_window:
            return check_span("columns", registers_.columns, triples);
        case partial_in:
            return check_span("partial display blocks", registers_.partial_blocks, blocks);
        case scroll_area:
            if (!registers_.scroll_area_fits_mode())
                journal().report(Kind::address_range, "the scroll area does not fit its mode");
            return check_span("scroll blocks", registers_.area, blocks);
        case scroll_start:
            if (registers_.start_block < area.first || registers_.start_block > area.last)
                journal().report(Kind::address_range, "block {} is outside the scroll area",
                                 registers_.start_block);
            return;
        default:
            return;
        }
    }

    /// Some drivers send a range whose first and last addresses are equal. The datasheet forbids
    /// that, and no source confirms that it works.
    void check_span(std::string_view what, Span span, int size)
    {
        if (span.first >= span.last || span.last >= size)
            journal().report(Kind::address_range, "{} {} to {}: they must rise, and end below {}",
                             what, span.first, span.last, size);
    }

    void take_dots(std::uint8_t byte)
    {
        if (registers_.bytes_per_triple == 0)
            return journal().report(Kind::sequence, "a write to RAM before its format was set");

        triple_ = triple_ << 8 | byte;
        if (++received_ < registers_.bytes_per_triple)
            return;
        received_ = 0;

        const int bits = static_cast<int>(triple_ & 0xffffff);
        if (registers_.bytes_per_triple == 2)
            put_triple(bits >> 11, bits >> 6, bits);
        else
            put_triple(bits >> 19, bits >> 11, bits >> 3);
        if (registers_.down_first)
            advance(line_, registers_.rows, column_, registers_.columns);
        else
            advance(column_, registers_.columns, line_, registers_.rows);
        finish_write();
    }

    void put_triple(int first, int second, int third)
    {
        if (column_ >= triples || line_ >= lines)
            return journal().report(Kind::address_range, "a write outside of RAM");

        const int left = 3 * (registers_.reverse_columns ? triples - 1 - column_ : column_);
        const int line = registers_.reverse_lines ? lines - 1 - line_ : line_;
        put(left, line, registers_.reverse_dots ? third : first);
        put(left + 1, line, second);
        put(left + 2, line, registers_.reverse_dots ? first : third);
    }

    static void advance(int& fast, Span fast_span, int& slow, Span slow_span)
    {
        if (++fast <= fast_span.last)
            return;
        fast = fast_span.first;
        if (++slow > slow_span.last)
            slow = slow_span.first;
    }

    void reset() override
    {
        registers_ = {};
        restart(nop);
    }

    void randomise_registers(Random& random) override
    {
        registers_.randomise(random);
        constexpr std::array unfinished{nop, write_ram, volume, column_window, scroll_area};
        restart(unfinished[random.below(static_cast<int>(unfinished.size()))]);
        column_ = random.below(triples);
        line_ = random.below(lines);
    }

    void restart(Opcode opcode)
    {
        opcode_ = opcode;
        received_ = 0;
        area_was_set_ = last_step_set_area_ = scrolled_ = false;
        accept_state();
    }

    bool switched_on() const override { return registers_.on; }
    bool lit() const override { return registers_.on && enough_voltage(); }
    bool shows_ram() const override { return true; }

    /// Returns where in the frame the chip scans row `y` of the glass, under the COMSCN setting
    /// that the glass is wired for.
    int bonded_position(int y) const
    {
        const int line = (y + spec().row_offset) % lines;
        return spec().reverse_rows ? lines - 1 - line : line;
    }

    std::optional<Run> shown_row(int y) const override
    {
        constexpr int half = lines / 2;
        const int turned = registers_.common_scan ^ spec().common_scan;
        int position = bonded_position(y);
        if (position < half && bit(turned, 1))
            position = half - 1 - position;
        else if (position >= half && bit(turned, 0))
            position = lines + half - 1 - position;

        const auto block = registers_.block_shown_at(position / block_lines);
        if (!block)
            return std::nullopt;
        return run_from_offset(*block * block_lines + position % block_lines,
                               spec().reverse_columns);
    }

    Run bonded_row(int y) const override
    {
        return run_from_offset(bonded_position(y), spec().reverse_columns);
    }

    /// The model assumes that any rising tables give evenly spaced grays on this glass.
    Shades shades() const override
    {
        const auto rises = [](const GrayTable& table) {
            return std::adjacent_find(table.begin(), table.end(), std::greater_equal()) ==
                   table.end();
        };
        const auto& [odd, even] = registers_.gray_tables;
        if (rises(odd) && rises(even))
            return even_shades(!registers_.inverse);

        Shades grays{};
        for (int level = 0; level < 32; ++level) {
            const int entry = (registers_.inverse ? level : 31 - level) / 2;
            grays[level] =
                static_cast<std::uint8_t>(clear - clear * (odd[entry] + even[entry]) / 62);
        }
        return grays;
    }

    Registers registers_;
    int opcode_ = nop;
    int received_ = 0; ///< Parameters, or bytes of a triple.
    std::uint32_t triple_ = 0;
    int column_ = 0;
    int line_ = 0;
    bool area_was_set_ = false;
    bool last_step_set_area_ = false;
    bool scrolled_ = false; ///< The last scroll start was not the top of its area.
};

} // namespace
} // namespace st7529

std::unique_ptr<ChipModel> make_st7529(const ModuleSpec& spec, Journal& journal)
{
    return std::make_unique<st7529::Model>(spec, journal);
}

} // namespace lcdfb::sim
