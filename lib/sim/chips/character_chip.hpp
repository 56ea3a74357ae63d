#pragma once

#include "sim/chips/character_rom.hpp"
#include "sim/chips/chip.hpp"

namespace lcdfb::sim {

/// The core that the HD44780 and the KS0073 share: text RAM, custom glyphs and the basic set.
class CharacterChip : public ChipModel {
public:
    struct ExecutionTimes {
        Duration instruction;
        Duration data;
        Duration clear;
        Duration home = clear;
    };

    /// `rows` is where each row of the glass starts in RAM, and `rom` the ROM's name, unless the
    /// spec gives its own.
    CharacterChip(const ModuleSpec& module, Journal& log, const Timing& limits,
                  ExecutionTimes times, std::vector<std::uint8_t> rows, std::string_view rom);

    bool wants_nibbles() const override { return !core_.eight_bit; }

protected:
    static constexpr int most_lines = 4;

    /// How text RAM is addressed.
    struct Layout {
        int lines;
        int stride;
        int bytes;

        int length() const { return bytes / lines; }
        bool holds(int address) const { return address % stride < length(); }
    };
    static constexpr Layout one_line{1, 0x80, 80};
    static constexpr Layout two_lines{2, 0x40, 80};
    static constexpr Layout four_lines{4, 0x20, 80};

    virtual Layout layout() const = 0;
    /// The low four bits of a function set.
    virtual void set_function(int operand) = 0;
    /// Carries out the instruction if the chip is in an instruction set of its own.
    virtual bool run_extended(std::uint8_t /*byte*/) { return false; }
    /// Whether a display shift moves that line.
    virtual bool shifts(int /*line*/) const { return true; }
    /// What a code from 0x10 up shows.
    virtual char32_t rom_character(std::uint8_t code) const { return rom_(code); }

    void store(std::uint8_t byte) override;
    void reset() override;
    void randomise_registers(Random& random) override;

    /// The cell that a row shows `x` cells from its left end.
    Character cell(int row, int x, bool cursor_forced) const;
    bool switched_on() const override { return core_.on; }
    /// The cells on one row of the chip's own, of which a split row has two.
    int row_length() const { return spec().split_row ? spec().width / 2 : spec().width; }
    int row_count() const { return spec().split_row ? 2 : spec().height; }
    int row_address(int row) const { return rows_[row]; }

private:
    struct Core {
        bool eight_bit = true;
        bool on = false;
        bool underline = false;
        bool blink = false;
        bool increment = true;
        bool shift_on_write = false;
        bool in_glyphs = false;
        int address = 0;
        std::array<int, most_lines> shifts{};
    };

    void execute(std::uint8_t byte) override;
    int next_place() const override;
    /// A glyph has no ink until a cell shows it.
    bool next_inks(std::uint8_t byte) const override { return !core_.in_glyphs && byte != ' '; }
    void blank_ram() override;
    void randomise_ram(Random& random, Noise noise) override;

    void run_basic(std::uint8_t byte);
    void clear_text();
    /// The glyphs come first, as programs define them before they show them.
    int place_of_text(int address) const { return static_cast<int>(glyphs_.size()) + address; }
    void move_address(int step);
    void shift_display(int step);

    ExecutionTimes times_;
    std::vector<std::uint8_t> rows_;
    CharacterRom* rom_;
    Core core_;
    std::array<std::uint8_t, 128> text_{};
    std::array<std::uint8_t, 64> glyphs_{};
};

} // namespace lcdfb::sim
