#include "sim/chips/oled_chip.hpp"

#include "base/error.hpp"

#include <algorithm>

namespace lcdfb::sim {
namespace {

constexpr std::uint8_t lock_opcode = 0xfd;

RamShape lit_by_set_bits(RamShape shape)
{
    shape.emits_light = true;
    shape.may_be_inherited = true;
    return shape;
}

} // namespace

bool AddressCounter::step()
{
    const bool round = now == last;
    now = round ? first : (now + 1) % size;
    return round;
}

void AddressCounter::randomise(Random& random)
{
    for (int* address : {&first, &last, &now})
        *address = random.below(size);
}

void Window::step()
{
    if ((vertical ? row : column).step())
        (vertical ? column : row).step();
}

void Window::randomise(Random& random)
{
    column.randomise(random);
    row.randomise(random);
    vertical = random.flag();
}

int Window::place() const
{
    return vertical ? column.now * row.size + row.now : row.now * column.size + column.now;
}

OledChip::OledChip(const ModuleSpec& module, Journal& log, const Timing& limits, RamShape ram_shape,
                   double chip_rating, std::span<const OledCommand> commands, int member)
    : GraphicChip(module, log, limits, lit_by_set_bits(ram_shape), chip_rating),
      commands_(commands), member_(member)
{
    check_glass(ram_shape.columns, ram_shape.lines);
    if (module.first_common >= ram_shape.lines)
        throw Error("the {} has no COM line {}; give 0 to {}", module.controller,
                    module.first_common, ram_shape.lines - 1);
}

double OledChip::current() const
{
    return visible() ? (contrast_in_force() + 1) / 256.0 : 0;
}

void OledChip::bond_to_suit(ModuleSpec& module) const
{
    bond(module, scan_.reverse_segments, scan_.reverse_commons);
}

const OledCommand* OledChip::find_command(std::uint8_t opcode) const
{
    for (const OledCommand& command : commands_) {
        if (opcode >= command.first && opcode <= command.last && (command.chips & member_) != 0)
            return &command;
    }
    return nullptr;
}

void OledChip::execute(std::uint8_t byte)
{
    if (owed_)
        return take_argument(byte);
    if (locked_ && byte != lock_opcode)
        return;

    const OledCommand* command = find_command(byte);
    if (!command)
        return report_reserved(byte);
    if (command->arguments > 0) {
        owed_ = command;
        argument_count_ = 0;
        return;
    }
    run({command->first, byte - command->first}, {});
    finish_instruction();
}

void OledChip::take_argument(std::uint8_t byte)
{
    arguments_[argument_count_++] = byte;
    if (argument_count_ < owed_->arguments)
        return;
    const std::uint8_t opcode = std::exchange(owed_, nullptr)->first;
    std::erase(garbled_, opcode);
    run({opcode, 0}, {arguments_.data(), argument_count_});
    finish_instruction();
}

void OledChip::check_finished(std::string_view what)
{
    if (owed_)
        journal().report(Kind::sequence, "{} inside instruction 0x{:02x}", what, owed_->first);
}

void OledChip::set_lock(std::uint8_t argument)
{
    constexpr std::uint8_t unlock = 0x12;
    constexpr std::uint8_t lock = 0x16;
    if (argument == lock || argument == unlock)
        locked_ = argument == lock;
    else
        report_argument(lock_opcode, argument);
}

void OledChip::scramble_lock(Random& random)
{
    locked_ = random.flag();
    if (locked_)
        abandon_command();
}

void OledChip::check_argument(bool valid, int opcode, std::uint8_t argument)
{
    if (!valid)
        report_argument(static_cast<std::uint8_t>(opcode), argument);
}

void OledChip::check_drive(bool valid, int opcode, std::uint8_t argument)
{
    if (!valid)
        journal().report(Kind::drive_setting, "the table of instruction 0x{:02x} has no 0x{:02x}",
                         opcode, argument);
}

void OledChip::set_multiplex(int opcode, std::uint8_t argument, int least)
{
    const int rows = argument % shape().lines + 1;
    check_argument(rows >= least, opcode, argument);
    if (rows >= least)
        scan_.multiplex = rows;
}

void OledChip::set_range(AddressCounter& counter, int first, int last)
{
    if (first > last || last >= counter.size)
        journal().report(Kind::address_range, "a window from {} to {} is not within 0 to {}", first,
                         last, counter.size - 1);
    counter.now = counter.first = first % counter.size;
    counter.last = last % counter.size;
}

/// Sending the setting that the chip already has changes nothing, so that is allowed at any time.
void OledChip::switch_pump(bool& pump, bool on)
{
    if (std::exchange(pump, on) != on && scan_.on)
        journal().report(Kind::sequence, "the pump was switched while the display was on");
}

int OledChip::written_column(int column) const
{
    return scan_.reverse_segments != spec().reverse_columns ? shape().columns - 1 - column : column;
}

void OledChip::set_scrolling(bool scrolling)
{
    scrolling_ = scrolling;
    if (scrolling)
        spoil_ram();
}

bool OledChip::takes_data()
{
    check_finished("data");
    if (scrolling_ && !locked_)
        journal().report(Kind::sequence, "data while the chip scrolls by itself");
    return (!scrolling_ || is_lenient()) && !locked_;
}

void OledChip::spoil_ram()
{
    if (is_lenient())
        return;
    Random random(static_cast<std::uint32_t>(journal().now().count()));
    randomise_ram(random, Noise::expected);
}

void OledChip::reset()
{
    scan_ = {.multiplex = shape().lines};
    locked_ = scrolling_ = false;
    garbled_.clear();
    abandon_command();
}

void OledChip::randomise_registers(Random& random)
{
    const int lines = shape().lines;
    scan_ = {.on = random.flag(),
             .showing = static_cast<Showing>(random.below(4)),
             .contrast = random.byte(),
             .multiplex = 16 + random.below(lines - 15),
             .offset = random.below(lines),
             .start_line = random.below(lines),
             .reverse_segments = random.flag(),
             .reverse_commons = random.flag(),
             .alternating = random.flag()};

    garbled_.clear();
    abandon_command();
    const OledCommand& command = commands_[random.below(static_cast<int>(commands_.size()))];
    if (command.arguments > 0 && (command.chips & member_) != 0) {
        owed_ = &command;
        argument_count_ = static_cast<std::size_t>(random.below(command.arguments));
        std::generate(arguments_.begin(), arguments_.end(), [&] { return random.byte(); });
    }
}

bool OledChip::lit() const
{
    return scan_.on && garbled_.empty() && drives_glass();
}

bool OledChip::shows_ram() const
{
    return scan_.showing == Showing::ram || scan_.showing == Showing::inverse;
}

/// The COM line that drives a row of the glass, under the present order of the COM pins.
int OledChip::common_of(int y) const
{
    const int commons = shape().lines;
    const int bank = commons / 2;
    const int rows = std::min(commons, view().lines + view().first_line);
    const int row = (view().first_line + y) % commons;
    const int bonded =
        (spec().first_common + (spec().reverse_rows ? rows - 1 - row : row)) % commons;

    int pin = bonded_alternating() ? bonded / 2 + bonded % 2 * bank : bonded;
    if (scan_.banks_swapped)
        pin ^= bank;
    return scan_.alternating ? pin % bank * 2 + pin / bank : pin;
}

std::optional<GraphicChip::Run> OledChip::shown_row(int y) const
{
    const int commons = shape().lines;
    const int common = common_of(y);
    const int place = scan_.reverse_commons ? scan_.multiplex - 1 - common : common;
    const int row = wrap(place + scan_.offset, commons);
    const std::optional<int> line = row < scan_.multiplex ? line_of(row) : std::nullopt;
    if (!line)
        return std::nullopt;
    return run_from_offset((*line + scan_.start_line) % commons, false);
}

GraphicChip::Run OledChip::bonded_row(int y) const
{
    return run_from_offset((view().first_line + y) % shape().lines, false);
}

GraphicChip::Shades OledChip::shades() const
{
    Shades grays = levels();
    if (scan_.showing == Showing::inverse)
        std::reverse(grays.begin(), grays.begin() + shape().levels);
    else if (scan_.showing != Showing::ram)
        grays.fill(scan_.showing == Showing::all_lit ? clear : dark);
    return grays;
}

} // namespace lcdfb::sim
