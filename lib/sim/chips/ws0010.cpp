#include "sim/chips/hd44780.hpp"

#include <algorithm>

namespace lcdfb::sim {
namespace ws0010 {
namespace {

enum Opcode {
    no_operation = 0x00,
    mode_and_supply = 0x13, ///< It has the code of a shift, with the low two bits set.
    eight_bit_function = 0x30,
    first_address = 0x40,
};

constexpr int graphic_mode = 0x08;
constexpr int inner_supply = 0x04;
constexpr int text_bytes = 128;
/// The RS0010 datasheet's "Repeated procedures for an 4-bit bus interface".
constexpr int zeros_to_synchronise = 5;

/// luma.oled waits this long after power-on. The bus is taken to be the HD44780's.
constexpr Timing limits{character_bus, {}, {.power_on = 500ms}};
/// The datasheet gives a time only for the clear. The other instructions get the HD44780's shortest
/// time, which is just under what LCDproc and luma.oled wait.
constexpr CharacterChip::ExecutionTimes times{
    .instruction = 37us, .data = 41us, .clear = 6200us, .home = 37us};

struct Registers {
    bool graphic = false;
    bool supply_on = true;
    bool tall_font = false;
    int rom = 0;
    bool rows_swapped = false;
    int zeros = 0; ///< How many instruction nibbles in a row were zero.
};

/// Models the WS0010, a character OLED chip that is mostly compatible with the HD44780.
class Model final : public Hd44780Chip {
public:
    Model(const ModuleSpec& module, Journal& log) : Hd44780Chip(module, log, limits, times) {}

    /// Five zero nibbles synchronise the 4-bit bus, and further zeros keep it synchronised.
    /// Otherwise an earlier instruction that ends in a zero would spoil the count.
    bool falls_into_step(bool is_data, int nibble) override
    {
        int& zeros = registers_.zeros;
        zeros = is_data || nibble != 0 ? 0 : std::min(zeros + 1, zeros_to_synchronise);
        if (zeros < zeros_to_synchronise)
            return false;
        registers_.rows_swapped = false;
        return true;
    }

    /// A font that the glass was not made for shows nothing that can be read.
    std::vector<Character> characters() const override
    {
        std::vector<Character> cells = Hd44780Chip::characters();
        if (registers_.graphic || !registers_.supply_on || registers_.tall_font)
            return std::vector<Character>(cells.size());

        const std::ptrdiff_t length = row_length();
        for (int row = 0; registers_.rows_swapped && row + 1 < row_count(); row += 2) {
            const auto upper = cells.begin() + row * length;
            std::swap_ranges(upper, upper + length, upper + length);
        }
        return cells;
    }

private:
    /// A line has 64 addresses, so the first does not run on into the second after 40.
    Layout layout() const override
    {
        Layout shape = Hd44780Chip::layout();
        shape.bytes = text_bytes;
        return shape;
    }

    void set_function(int operand) override
    {
        Hd44780Chip::set_function(operand);
        registers_.tall_font = bit(operand, 2);
        registers_.rom = operand & 3;
    }

    char32_t rom_character(std::uint8_t code) const override
    {
        if (registers_.rom == 0)
            return Hd44780Chip::rom_character(code);
        return code >= ' ' && code <= '~' ? code : U'\ufffd';
    }

    bool run_extended(std::uint8_t byte) override
    {
        if ((byte & ~(graphic_mode | inner_supply)) == mode_and_supply) {
            registers_.graphic = (byte & graphic_mode) != 0;
            registers_.supply_on = (byte & inner_supply) != 0;
            return true;
        }
        check_bus_width(byte);
        return byte == no_operation || (registers_.graphic && byte >= first_address);
    }

    /// Reports a switch back to 8-bit mode on a 4-bit bus. The byte 0x30 is allowed. Its zero may
    /// be the first of the five that synchronise the bus, after a stray 3 that no driver could know
    /// of.
    void check_bus_width(std::uint8_t byte)
    {
        const bool widens = (byte & 0xf0) == eight_bit_function && byte != eight_bit_function;
        if (!widens || !wants_nibbles() || spec().data.size() == 8)
            return;
        registers_.rows_swapped = true;
        journal().report(Kind::sequence, "a running chip was put back in 8-bit mode");
    }

    /// The dots of graphic mode are not modelled.
    void store(std::uint8_t byte) override
    {
        if (registers_.graphic)
            stay_busy(times.data);
        else
            Hd44780Chip::store(byte);
    }

    void reset() override
    {
        Hd44780Chip::reset();
        registers_ = {};
    }

    void randomise_registers(Random& random) override
    {
        Hd44780Chip::randomise_registers(random);
        registers_ = {.graphic = random.flag(),
                      .supply_on = random.flag(),
                      .tall_font = random.flag(),
                      .rom = random.below(4)};
    }

    Registers registers_;
};

} // namespace
} // namespace ws0010

std::unique_ptr<ChipModel> make_ws0010(const ModuleSpec& spec, Journal& journal)
{
    return std::make_unique<ws0010::Model>(spec, journal);
}

} // namespace lcdfb::sim
