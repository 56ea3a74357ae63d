#include "sim/chips/character_chip.hpp"

#include "base/error.hpp"

#include <algorithm>

namespace lcdfb::sim {
namespace {

enum class CoreOpcode {
    clear = 0x01,
    home = 0x02,
    entry_mode = 0x04,
    display_control = 0x08,
    shift = 0x10,
    function_set = 0x20,
    glyph_address = 0x40,
    text_address = 0x80,
};

} // namespace

CharacterChip::CharacterChip(const ModuleSpec& module, Journal& log, const Timing& limits,
                             ExecutionTimes times, std::vector<std::uint8_t> rows,
                             std::string_view rom)
    : ChipModel(module, log, limits), times_(times), rows_(std::move(rows)),
      rom_(find_rom(module.rom.empty() ? rom : module.rom))
{
    if (module.height > most_lines || module.width * module.height > 80)
        throw Error("a glass of {}x{} cells does not fit the {}; keep within 4 rows and 80 cells "
                    "for each enable",
                    module.width, module.height, module.controller);
    if (module.split_row && (module.height != 1 || module.width % 2 != 0))
        throw Error("a glass of {}x{} cells cannot be split; give one row of an even length",
                    module.width, module.height);
    if (!module.row_addresses.empty())
        rows_ = module.row_addresses;
    if (module.split_row && rows_.size() == 1)
        rows_.push_back(two_lines.stride);
    if (std::ssize(rows_) < module.height || *std::max_element(rows_.begin(), rows_.end()) > 0x7f)
        throw Error("the row addresses do not fit the glass; give {} of them, each below 0x80",
                    module.height);
}

void CharacterChip::execute(std::uint8_t byte)
{
    stay_busy(times_.instruction);
    if (!run_extended(byte))
        run_basic(byte);
    journal().notify();
}

void CharacterChip::run_basic(std::uint8_t byte)
{
    const auto [opcode, operand] = decode_by_highest_bit(byte);
    switch (static_cast<CoreOpcode>(opcode)) {
    case CoreOpcode::clear:
        clear_text();
        core_.increment = true;
        [[fallthrough]];
    case CoreOpcode::home:
        core_.in_glyphs = false;
        core_.address = 0;
        core_.shifts = {};
        stay_busy(static_cast<CoreOpcode>(opcode) == CoreOpcode::clear ? times_.clear
                                                                       : times_.home);
        break;
    case CoreOpcode::entry_mode:
        core_.increment = bit(operand, 1);
        core_.shift_on_write = bit(operand, 0);
        break;
    case CoreOpcode::display_control:
        core_.on = bit(operand, 2);
        core_.underline = bit(operand, 1);
        core_.blink = bit(operand, 0);
        break;
    case CoreOpcode::shift:
        if (bit(operand, 3))
            shift_display(bit(operand, 2) ? -1 : 1);
        else
            move_address(bit(operand, 2) ? 1 : -1);
        break;
    case CoreOpcode::function_set:
        core_.eight_bit = bit(operand, 4);
        set_function(operand & 0x0f);
        break;
    case CoreOpcode::glyph_address:
        core_.in_glyphs = true;
        core_.address = operand;
        break;
    case CoreOpcode::text_address:
        core_.in_glyphs = false;
        core_.address = operand;
        if (!layout().holds(operand))
            journal().report(Kind::address_range, "there is no text address 0x{:02x}", operand);
        break;
    default:
        report_reserved(byte);
    }
}

void CharacterChip::clear_text()
{
    for (int address = 0; address < std::ssize(text_); ++address) {
        announce_store(place_of_text(address), false);
        text_[address] = ' ';
    }
}

int CharacterChip::next_place() const
{
    return core_.in_glyphs ? core_.address : place_of_text(core_.address);
}

void CharacterChip::store(std::uint8_t byte)
{
    stay_busy(times_.data);
    const int step = core_.increment ? 1 : -1;
    std::uint8_t& target = core_.in_glyphs ? glyphs_[core_.address] : text_[core_.address];
    const bool changed = std::exchange(target, byte) != byte;
    move_address(step);
    if (core_.shift_on_write && !core_.in_glyphs)
        shift_display(step);
    if (changed)
        journal().notify();
}

void CharacterChip::move_address(int step)
{
    if (core_.in_glyphs) {
        core_.address = wrap(core_.address + step, static_cast<int>(glyphs_.size()));
        return;
    }
    const Layout shape = layout();
    const int index = core_.address / shape.stride * shape.length() + core_.address % shape.stride;
    const int next = wrap(index + step, shape.lines * shape.length());
    core_.address = next / shape.length() * shape.stride + next % shape.length();
}

void CharacterChip::shift_display(int step)
{
    for (int line = 0; line < most_lines; ++line) {
        if (shifts(line))
            core_.shifts[line] = wrap(core_.shifts[line] + step, layout().length());
    }
}

void CharacterChip::reset()
{
    core_ = {};
    text_.fill(' ');
}

void CharacterChip::blank_ram()
{
    text_.fill(' ');
    glyphs_.fill(0);
}

/// The power-on reset clears the text only if the supply rises fast, so a driver must not rely on
/// that.
void CharacterChip::randomise_ram(Random& random, Noise /*noise*/)
{
    std::generate(text_.begin(), text_.end(), [&] { return random.byte(); });
    std::generate(glyphs_.begin(), glyphs_.end(), [&] { return random.byte(); });
}

void CharacterChip::randomise_registers(Random& random)
{
    for (bool* flag : {&core_.eight_bit, &core_.on, &core_.underline, &core_.blink,
                       &core_.increment, &core_.shift_on_write, &core_.in_glyphs})
        *flag = random.flag();
    core_.address = random.below(four_lines.length());
    core_.shifts.fill(random.below(four_lines.length()));
}

Character CharacterChip::cell(int row, int x, bool cursor_forced) const
{
    const Layout shape = layout();
    const int line = rows_[row] / shape.stride;
    if (!core_.on || !shape.holds(rows_[row]))
        return {};

    const int position = (rows_[row] % shape.stride + x + core_.shifts[line]) % shape.length();
    const int address = line * shape.stride + position;
    const std::uint8_t code = text_[address];

    Character character{.unicode = code < 0x10 ? 0 : rom_character(code)};
    for (int y = 0; y < spec().cell_height && code < 0x10; ++y)
        character.dots[y] = glyphs_[code % 8 * 8 + y] & 0x1f;
    if (address == core_.address) {
        // The underline cursor is in the eighth row of dots, which some glass lacks.
        character.underlined = core_.underline && spec().cell_height == std::ssize(character.dots);
        character.blinking = core_.blink;
        character.reversed = character.underlined || core_.blink || cursor_forced;
    }
    return character;
}

} // namespace lcdfb::sim
