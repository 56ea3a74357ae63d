#pragma once

#include "sim/chips/chip.hpp"

namespace lcdfb::sim {

/// The core that the HD44780 and the KS0073 share: text RAM, custom glyphs and the basic set.
class CharacterChip : public Chip {
public:
    struct ExecutionTimes {
        Duration instruction;
        Duration data;
        Duration clear; ///< And home.
    };

    /// `rows` is where each row of the glass starts in RAM.
    CharacterChip(const ModuleSpec& module, Journal& log, const Timing& limits,
                  ExecutionTimes times, std::vector<std::uint8_t> rows);

    bool wants_nibbles() const override { return !core_.eight_bit; }

protected:
    static constexpr int most_lines = 4;

    /// How the 80 bytes of text RAM are addressed.
    struct Layout {
        int lines;
        int stride;

        int length() const { return 80 / lines; }
        bool holds(int address) const { return address % stride < length(); }
    };
    static constexpr Layout one_line{1, 0x80};
    static constexpr Layout two_lines{2, 0x40};
    static constexpr Layout four_lines{4, 0x20};

    virtual Layout layout() const = 0;
    virtual char32_t rom(std::uint8_t code) const = 0;
    /// The low four bits of a function set.
    virtual void set_function(int operand) = 0;
    /// Carries out the instruction if the chip is in an instruction set of its own.
    virtual bool run_extended(std::uint8_t /*byte*/) { return false; }
    /// Whether a display shift moves that line.
    virtual bool shifts(int /*line*/) const { return true; }

    void reset() override;
    void randomise_registers(Random& random) override;

    /// The cell that a row shows `x` cells from its left end.
    Character cell(int row, int x, bool cursor_forced) const;
    bool display_on() const { return core_.on; }
    int row_address(int row) const { return rows_[row]; }

private:
    struct Core {
        bool eight_bit = true;
        bool on = false;
        bool cursor = false;
        bool increment = true;
        bool shift_on_write = false;
        bool in_glyphs = false;
        int address = 0;
        std::array<int, most_lines> shifts{};
    };

    void execute(std::uint8_t byte) override;
    void store(std::uint8_t byte) override;
    void randomise_ram(Random& random, Noise noise) override;

    void run_basic(std::uint8_t byte);
    void move_address(int step);
    void shift_display(int step);

    ExecutionTimes times_;
    std::vector<std::uint8_t> rows_;
    Core core_;
    std::array<std::uint8_t, 128> text_{};
    std::array<std::uint8_t, 64> glyphs_{};
};

/// What each code from 0x10 up shows; the replacement character if Unicode has nothing like it.
char32_t ks0073_rom(std::uint8_t code);
char32_t hd44780_rom_a00(std::uint8_t code);

} // namespace lcdfb::sim
