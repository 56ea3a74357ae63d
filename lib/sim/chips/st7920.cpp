#include "sim/chips/graphic_chip.hpp"

namespace lcdfb::sim {
namespace st7920 {
namespace {

enum BasicOpcode {
    clear_text = 0x01,
    home = 0x02,
    entry_mode = 0x04,
    display_control = 0x08,
    shift = 0x10,
    function_set = 0x20,
    glyph_address = 0x40,
    text_address = 0x80,
};

enum ExtendedOpcode {
    stand_by = 0x01,
    scroll_select = 0x02,
    reverse_line = 0x04,
    sleep_control = 0x08,
    scroll_or_icon_address = 0x40,
    graphic_address = 0x80,
};

constexpr int word_dots = 16;
constexpr int line_words = 16;
constexpr int columns = line_words * word_dots;
constexpr int lines = 64;
constexpr int commons = 32;
constexpr int text_height = 16;
constexpr int text_words = 64;
constexpr std::uint16_t two_spaces = 0x2020;

/// These are the figures for 4.5 V, because the modules run on 5 V.
constexpr Timing limits{{.cycle = 1200ns,
                         .pulse = 140ns,
                         .address_setup = 10ns,
                         .address_hold = 20ns,
                         .data_setup = 40ns,
                         .data_hold = 20ns},
                        {.period = 400ns,
                         .half_period = 200ns,
                         .data_setup = 40ns,
                         .data_hold = 40ns,
                         .select_setup = 60ns,
                         .select_hold = 60ns},
                        {.pulse = 10us, .power_on = 40ms}};
constexpr Duration execution_time = 72us;
constexpr Duration clear_time = 1600us;

enum class Target { text, glyphs, icons, graphics };

struct Registers {
    bool eight_bit = true;
    bool extended = false;
    bool graphics = false;
    bool text_on = false; ///< Display off hides the text alone: only G hides the graphics.
    bool cursor = false;
    bool asleep = false;
    bool standing_by = false;
    bool increment = true;
    bool shift_on_write = false;
    bool scroll_selected = false;
    int scroll = 0;
    int text_shift = 0;
    int reversed_lines = 0; ///< A bit for each line of text.

    Target target = Target::text;
    int address = 0; ///< In words; X in the graphic RAM.
    int y = 0;
    bool x_is_next = false;
    std::optional<std::uint8_t> high_byte;
};

/// Models the ST7920, an LCD chip that shows a layer of text on top of its graphics.
class Model final : public GraphicChip {
public:
    Model(const ModuleSpec& module, Journal& log)
        : GraphicChip(module, log, limits, {columns, lines, 2}, 0),
          serial_(module.interface == "serial"), four_wires_(module.interface == "6800-4bit")
    {
        check_glass(module.height > commons ? columns / 2 : columns, 2 * commons);
    }

    bool wants_nibbles() const override { return !registers_.eight_bit; }

    Picture glass() const override
    {
        Picture picture = GraphicChip::glass();
        for (int y = 0; y < picture.height && visible() && registers_.text_on; ++y)
            overlay_text(scrolled_row(y),
                         {&picture.pixels[y * picture.width], std::size_t(picture.width)});
        return picture;
    }

private:
    void execute(std::uint8_t byte) override
    {
        if (std::exchange(registers_.high_byte, std::nullopt))
            journal().report(Kind::framing, "an instruction came inside a 16-bit word");
        const bool x_is_next = std::exchange(registers_.x_is_next, false);
        registers_.standing_by = false;
        stay_busy(execution_time);

        const Instruction instruction = decode_by_highest_bit(byte);
        if (instruction.opcode == function_set)
            set_function(instruction.operand);
        else if (registers_.extended && instruction.opcode == graphic_address)
            set_graphic_address(instruction.operand, x_is_next);
        else if (!(registers_.extended ? run_extended(instruction) : run_basic(instruction)))
            report_reserved(byte);
        finish_instruction();
    }

    /// One instruction may change only one of DL, RE and G. If it changes more, the model makes
    /// only the first change. The graphics can still go off, because that is harder on a driver.
    void set_function(int operand)
    {
        const bool changes_width = !serial_ && bit(operand, 4) != registers_.eight_bit;
        const bool changes_set = bit(operand, 2) != registers_.extended;
        const bool changes_graphics = bit(operand, 2) && bit(operand, 1) != registers_.graphics;
        // While a driver synchronises a 4-bit bus, it cannot choose the low half of its codes.
        const bool finding_phase = four_wires_ && (registers_.eight_bit || changes_width);
        if (int{changes_width} + int{changes_set} + int{changes_graphics} > 1 && !finding_phase)
            journal().report(Kind::sequence, "0x{:02x} changes more than one of DL, RE and G",
                             function_set | operand);

        if (changes_width)
            registers_.eight_bit = !registers_.eight_bit;
        else if (changes_set)
            registers_.extended = !registers_.extended;
        if (changes_graphics)
            registers_.graphics = bit(operand, 1) && !changes_width && !changes_set;
    }

    bool run_basic(Instruction instruction)
    {
        const int operand = instruction.operand;
        switch (instruction.opcode) {
        case clear_text:
            text_.fill(two_spaces);
            registers_.increment = true;
            stay_busy(clear_time);
            [[fallthrough]];
        case home:
            registers_.text_shift = 0;
            point_at(Target::text, 0);
            break;
        case entry_mode:
            registers_.increment = bit(operand, 1);
            registers_.shift_on_write = bit(operand, 0);
            break;
        case display_control:
            registers_.text_on = bit(operand, 2);
            registers_.cursor = (operand & 3) != 0;
            break;
        case shift:
            if (bit(operand, 3))
                shift_text(bit(operand, 2) ? -1 : 1);
            else
                move_address(bit(operand, 2) ? 1 : -1);
            break;
        case glyph_address:
            if (registers_.scroll_selected)
                journal().report(Kind::sequence, "the CGRAM address was set while SR=1");
            point_at(Target::glyphs, operand);
            break;
        case text_address:
            point_at(Target::text, checked("text address", operand, text_words));
            break;
        default:
            return false;
        }
        return true;
    }

    bool run_extended(Instruction instruction)
    {
        const int operand = instruction.operand;
        switch (instruction.opcode) {
        case stand_by:
            registers_.standing_by = true;
            break;
        case scroll_select:
            registers_.scroll_selected = operand != 0;
            break;
        case reverse_line:
            registers_.reversed_lines ^= 1 << operand;
            break;
        case sleep_control:
            registers_.asleep = !bit(operand, 2);
            break;
        case scroll_or_icon_address:
            if (registers_.scroll_selected)
                registers_.scroll = operand;
            else
                point_at(Target::icons, checked("icon address", operand, line_words));
            break;
        default:
            return false;
        }
        return true;
    }

    void set_graphic_address(int operand, bool is_x)
    {
        if (is_x) {
            point_at(Target::graphics, checked("X address", operand, line_words));
        } else {
            registers_.y = checked("Y address", operand, lines);
            registers_.x_is_next = true;
        }
    }

    int checked(std::string_view what, int address, int size)
    {
        if (address >= size)
            journal().report(Kind::address_range, "{} {} is past {}", what, address, size - 1);
        return address % size;
    }

    void point_at(Target target, int address)
    {
        registers_.target = target;
        registers_.address = address;
    }

    void move_address(int step)
    {
        const int size = registers_.target == Target::graphics ? line_words : text_words;
        registers_.address = wrap(registers_.address + step, size);
    }

    void shift_text(int step)
    {
        registers_.text_shift = wrap(registers_.text_shift + step, line_words);
    }

    void store(std::uint8_t byte) override
    {
        stay_busy(execution_time);
        if (std::exchange(registers_.x_is_next, false))
            journal().report(Kind::sequence, "data after a Y address without its X");

        const auto high_byte = std::exchange(registers_.high_byte, std::nullopt);
        if (high_byte)
            store_word(static_cast<std::uint16_t>(*high_byte << 8 | byte));
        else
            registers_.high_byte = byte;
    }

    void store_word(std::uint16_t word)
    {
        const int address = registers_.address;
        const int step = registers_.increment ? 1 : -1;
        move_address(step);

        if (registers_.target == Target::graphics) {
            for (int dot = 0; dot < word_dots; ++dot)
                put(address * word_dots + dot, registers_.y, (word >> (15 - dot)) & 1);
            finish_write();
        } else if (registers_.target != Target::icons) {
            const bool is_text = registers_.target == Target::text;
            if (is_text && registers_.shift_on_write)
                shift_text(step);
            if (std::exchange((is_text ? text_ : glyphs_)[address], word) != word)
                journal().notify();
        }
    }

    void reset() override
    {
        registers_ = {};
        accept_state();
    }

    void randomise_ram(Random& random, Noise noise) override
    {
        GraphicChip::randomise_ram(random, noise);
        for (int address = 0; address < text_words; ++address) {
            text_[address] = static_cast<std::uint16_t>(random.next());
            glyphs_[address] = static_cast<std::uint16_t>(random.next());
        }
    }

    void randomise_registers(Random& random) override
    {
        Registers& r = registers_;
        for (bool* flag :
             {&r.extended, &r.graphics, &r.text_on, &r.cursor, &r.asleep, &r.standing_by,
              &r.increment, &r.shift_on_write, &r.scroll_selected, &r.x_is_next})
            *flag = random.flag();
        r.eight_bit = serial_ || random.flag();
        r.scroll = random.below(lines);
        r.text_shift = random.below(line_words);
        r.y = random.below(lines);
        point_at(random.flag() ? Target::graphics : Target::text, random.below(line_words));
        r.high_byte = random.flag() ? std::optional(random.byte()) : std::nullopt;
        accept_state();
    }

    bool switched_on() const override { return registers_.text_on || registers_.graphics; }
    bool lit() const override { return !registers_.asleep && !registers_.standing_by; }

    bool shows_ram() const override { return registers_.graphics; }

    /// A glass with more rows than the chip has commons is one long strip, folded in two.
    Run bonded_row(int y) const override
    {
        const int fold = y < commons ? 0 : spec().width;
        return {(y % commons + spec().row_offset) % lines, spec().column_offset + fold};
    }

    Run scrolled_row(int y) const
    {
        Run run = bonded_row(y);
        run.line = (run.line + registers_.scroll) % lines;
        return run;
    }

    std::optional<Run> shown_row(int y) const override
    {
        return registers_.graphics ? std::optional(scrolled_row(y)) : std::nullopt;
    }

    Shades shades() const override { return even_shades(false); }

    void overlay_text(const Run& run, std::span<std::uint8_t> row) const
    {
        const int width = static_cast<int>(row.size());
        for (int x = 0; x < width;) {
            const int column = run.column + x;
            const int dots = text_dots(column / word_dots, run.line);
            const int end = std::min(width, x + word_dots - column % word_dots);
            for (; dots != 0 && x < end; ++x) {
                if (bit(dots, 15 - (run.column + x) % word_dots))
                    row[x] ^= clear;
            }
            x = end;
        }
    }

    /// Sixteen dots of the text plane, the leftmost in the highest bit.
    int text_dots(int word, int line) const
    {
        const int text_line = line / text_height;
        const int row = line % text_height;
        const int address = text_line * line_words + (word + registers_.text_shift) % line_words;
        const int code = text_[address];

        int dots = rom_dots(code >> 8, row) << 8 | rom_dots(code & 0xff, row);
        if (code < 0x10)
            dots = glyphs_[((code >> 1) & 3) * text_height + row];
        if (registers_.cursor && address == registers_.address && row == text_height - 1)
            dots = 0xffff;
        return bit(registers_.reversed_lines, text_line) ? dots ^ 0xffff : dots;
    }

    /// The ROM's shapes are not modelled: every character but the space is a box.
    static int rom_dots(int code, int row)
    {
        if (code == ' ' || row < 2 || row > 13)
            return 0;
        return row == 2 || row == 13 ? 0x7e : 0x42;
    }

    bool serial_;
    bool four_wires_;
    Registers registers_;
    std::array<std::uint16_t, text_words> text_{};
    std::array<std::uint16_t, text_words> glyphs_{};
};

} // namespace
} // namespace st7920

std::unique_ptr<ChipModel> make_st7920(const ModuleSpec& spec, Journal& journal)
{
    return std::make_unique<st7920::Model>(spec, journal);
}

} // namespace lcdfb::sim
