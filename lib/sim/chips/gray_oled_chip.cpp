#include "sim/chips/gray_oled_chip.hpp"

#include <algorithm>
#include <functional>

namespace lcdfb::sim {
namespace {

constexpr int gray_oled_rows = 128;
constexpr ResetTiming gray_oled_reset{
    .pulse = 100us, .recovery = 100us, .power_on = 300ms, .essential = true};

} // namespace

GrayOledChip::GrayOledChip(const ModuleSpec& module, Journal& log, const SerialTiming& serial,
                           Traits traits, std::span<const OledCommand> commands)
    : OledChip(module, log, {{}, serial, gray_oled_reset, {.follows_reset = true}},
               {traits.dots, gray_oled_rows, 16}, 0, commands, 1),
      traits_(traits), window_(traits.columns, gray_oled_rows)
{
}

void GrayOledChip::run_common(Instruction instruction, Bytes arguments)
{
    const int opcode = instruction.opcode;
    const std::uint8_t argument = arguments.empty() ? 0 : arguments[0];
    switch (opcode) {
    case row_range:
        return set_range(window_.row, argument % gray_oled_rows, arguments[1] % gray_oled_rows);
    case start_line:
    case display_offset:
        (opcode == start_line ? scan().start_line : scan().offset) = argument % gray_oled_rows;
        return;
    case regulator:
        regulator_on_ = bit(argument, 0);
        return check_argument(argument <= 1, opcode, argument);
    case display:
        scan().on = instruction.operand != 0;
        return;
    case second_precharge:
        return check_drive(argument <= 0x0f, opcode, argument);
    case default_grays:
        return load_default_grays();
    case deselect_level:
        return check_drive(argument <= 7, opcode, argument);
    case command_lock:
        return set_lock(argument);
    default:
        return;
    }
}

void GrayOledChip::load_default_grays()
{
    for (std::size_t index = 0; index < widths_.size(); ++index)
        widths_[index] = static_cast<std::uint8_t>(static_cast<int>(index) * traits_.default_step);
}

std::optional<GrayOledChip::Widths> GrayOledChip::checked_widths(Bytes arguments)
{
    if (std::adjacent_find(arguments.begin(), arguments.end(), std::greater_equal()) !=
        arguments.end()) {
        journal().report(Kind::drive_setting, "the gray table does not rise");
        return std::nullopt;
    }
    if (arguments.back() > traits_.longest_width) {
        journal().report(Kind::drive_setting, "the gray table ends at {}; the most is {}",
                         arguments.back(), traits_.longest_width);
        return std::nullopt;
    }
    Widths table{};
    std::copy(arguments.begin(), arguments.end(), table.begin());
    return table;
}

bool GrayOledChip::takes_data()
{
    if (!OledChip::takes_data())
        return false;
    if (!regulator_on_)
        journal().report(Kind::sequence, "data while the core's regulator is off");
    return regulator_on_;
}

/// A width of 0 gets no drive, like level 0.
int GrayOledChip::distinct_grays() const
{
    std::array<bool, 256> seen{true};
    for (const std::uint8_t width : widths_)
        seen[width] = true;
    return static_cast<int>(std::count(seen.begin(), seen.end(), true));
}

/// The grays are evenly spaced, in the order of their pulse widths. Even with a width of 0, the
/// pre-charge lights level 1 a little.
GraphicChip::Shades GrayOledChip::levels() const
{
    const Shades even = even_shades(false);
    Shades grays{};
    for (std::size_t index = 0; index < widths_.size(); ++index) {
        const auto shorter = std::count_if(widths_.begin(), widths_.end(),
                                           [&](int width) { return width < widths_[index]; });
        grays[index + 1] = even[static_cast<std::size_t>(shorter) + 1];
    }
    return grays;
}

void GrayOledChip::reset()
{
    OledChip::reset();
    window_ = {traits_.columns, gray_oled_rows};
    regulator_on_ = true;
    load_default_grays();
}

void GrayOledChip::randomise_registers(Random& random)
{
    OledChip::randomise_registers(random);
    scramble_lock(random);
    window_.randomise(random);
    regulator_on_ = random.flag();
    for (std::uint8_t& width : widths_)
        width = static_cast<std::uint8_t>(random.below(traits_.longest_width + 1));
}

} // namespace lcdfb::sim
