#pragma once

#include "sim/chips/character_rom.hpp"
#include "sim/chips/chip.hpp"

namespace lcdfb::sim {

/// The base class of the models of the HD44780, the KS0073 and their relatives. It has the text
/// RAM, the custom glyphs and the basic instruction set.
class CharacterChip : public ChipModel {
public:
    struct ExecutionTimes {
        Duration instruction;
        Duration data;
        Duration clear;
        Duration home = clear;
    };

    /// `rows` says where each row of the glass starts in RAM, and `rom` names the character ROM.
    /// The spec can override both.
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
    /// Takes the low four bits of a "function set" instruction.
    virtual void set_function(int operand) = 0;
    /// Carries out an instruction that is particular to this chip. Returns false if the byte
    /// belongs to the basic instruction set.
    virtual bool run_extended(std::uint8_t /*byte*/) { return false; }
    /// Whether a display shift moves that line.
    virtual bool shifts(int /*line*/) const { return true; }
    /// Returns the character that a code from 0x10 up shows.
    virtual char32_t rom_character(std::uint8_t code) const { return rom_(code); }

    void store(std::uint8_t byte) override;
    void reset() override;
    void randomise_registers(Random& random) override;

    /// The cell that a row shows `x` cells from its left end.
    Character cell(int row, int x, bool cursor_forced) const;
    bool switched_on() const override { return core_.on; }
    /// Returns the number of cells in a row as the chip sees it. A split row counts as two rows.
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
    /// Writing to a custom glyph does not count as ink, because a glyph is visible only in a cell.
    bool next_inks(std::uint8_t byte) const override { return !core_.in_glyphs && byte != ' '; }
    void blank_ram() override;
    void randomise_ram(Random& random, Noise noise) override;

    void run_basic(std::uint8_t byte);
    void clear_text();
    /// The glyphs' places come before the text's, because programs define glyphs before showing
    /// them.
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
