#include "sim/chips/character_chip.hpp"

namespace lcdfb::sim {
namespace hd44780 {
namespace {

constexpr Timing limits{character_bus, {}, {.power_on = 40ms}};

/// Rows three and four continue the first two lines.
std::vector<std::uint8_t> usual_rows(int width)
{
    return {0x00, 0x40, static_cast<std::uint8_t>(width % 40),
            static_cast<std::uint8_t>(0x40 + width % 40)};
}

class Model final : public CharacterChip {
public:
    Model(const ModuleSpec& module, Journal& log)
        : CharacterChip(module, log, limits, {37us, 41us, 1520us}, usual_rows(module.width),
                        "hd44780_a00")
    {
    }

    std::vector<Character> characters() const override
    {
        std::vector<Character> cells;
        for (int row = 0; row < row_count(); ++row) {
            // With one line, the commons of the second are not driven.
            const bool driven = two_lines_ || row_address(row) < two_lines.stride;
            for (int x = 0; x < row_length(); ++x)
                cells.push_back(driven ? cell(row, x, false) : Character{});
        }
        return cells;
    }

private:
    Layout layout() const override { return two_lines_ ? two_lines : one_line; }
    void set_function(int operand) override { two_lines_ = bit(operand, 3); }

    void reset() override
    {
        CharacterChip::reset();
        two_lines_ = false;
    }

    void randomise_registers(Random& random) override
    {
        CharacterChip::randomise_registers(random);
        two_lines_ = random.flag();
    }

    bool two_lines_ = false;
};

} // namespace
} // namespace hd44780

std::unique_ptr<ChipModel> make_hd44780(const ModuleSpec& spec, Journal& journal)
{
    return std::make_unique<hd44780::Model>(spec, journal);
}

} // namespace lcdfb::sim
