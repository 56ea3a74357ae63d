#include "sim/chips/hd44780.hpp"

namespace lcdfb::sim {
namespace hd44780 {
namespace {

constexpr Timing limits{character_bus, {}, {.power_on = 40ms}};
constexpr CharacterChip::ExecutionTimes times{37us, 41us, 1520us};

/// Rows three and four continue the first two lines.
std::vector<std::uint8_t> usual_rows(int width)
{
    return {0x00, 0x40, static_cast<std::uint8_t>(width % 40),
            static_cast<std::uint8_t>(0x40 + width % 40)};
}

} // namespace
} // namespace hd44780

Hd44780Chip::Hd44780Chip(const ModuleSpec& module, Journal& log, const Timing& limits,
                         ExecutionTimes times)
    : CharacterChip(module, log, limits, times, hd44780::usual_rows(module.width), "hd44780_a00")
{
}

std::vector<Character> Hd44780Chip::characters() const
{
    std::vector<Character> cells;
    for (int row = 0; row < row_count(); ++row) {
        // In one-line mode, the chip does not drive the rows of its second line.
        const bool driven = two_lines_ || row_address(row) < two_lines.stride;
        for (int x = 0; x < row_length(); ++x)
            cells.push_back(driven ? cell(row, x, false) : Character{});
    }
    return cells;
}

void Hd44780Chip::reset()
{
    CharacterChip::reset();
    two_lines_ = false;
}

void Hd44780Chip::randomise_registers(Random& random)
{
    CharacterChip::randomise_registers(random);
    two_lines_ = random.flag();
}

std::unique_ptr<ChipModel> make_hd44780(const ModuleSpec& spec, Journal& journal)
{
    return std::make_unique<Hd44780Chip>(spec, journal, hd44780::limits, hd44780::times);
}

} // namespace lcdfb::sim
