#include "sim/chips/st7529_registers.hpp"

#include "sim/chips/chip.hpp"

namespace lcdfb::sim::st7529 {

int parameter_count(int opcode)
{
    switch (opcode) {
    case common_scan:
    case power_control:
    case scroll_start:
    case eeprom_initial:
    case eeprom_control:
        return 1;
    case line_window:
    case column_window:
    case partial_in:
    case volume:
        return 2;
    case display_control:
    case data_scan:
    case analog_set:
        return 3;
    case scroll_area:
        return 4;
    case odd_frame_grays:
    case even_frame_grays:
        return 16;
    default:
        return 0;
    }
}

bool Registers::run(int opcode)
{
    switch (opcode) {
    case basic_set:
    case extended_set:
        extended = opcode == extended_set;
        break;
    case display_off:
    case display_on:
        on = opcode == display_on;
        break;
    case display_normal:
    case display_inverse:
        inverse = opcode == display_inverse;
        break;
    case sleep_in:
    case sleep_out:
        asleep = opcode == sleep_in;
        break;
    case oscillator_on:
    case oscillator_off:
        oscillating = opcode == oscillator_on;
        break;
    case volume_up:
    case volume_down: // Only the low six bits count, and they wrap.
        volume = (volume & ~0x3f) | ((volume + (opcode == volume_up ? 1 : -1)) & 0x3f);
        break;
    case partial_out:
        partial = false;
        break;
    default:
        return false;
    }
    return true;
}

bool Registers::set(int opcode, int index, std::uint8_t byte)
{
    const auto end_of = [index](Span& span) -> int& { return index == 0 ? span.first : span.last; };
    switch (opcode) {
    case line_window:
        end_of(rows) = byte;
        return true;
    case column_window:
        end_of(columns) = byte;
        return true;
    case partial_in:
        end_of(partial_blocks) = byte & 0x3f;
        partial = true;
        return true;
    case scroll_area:
        set_scroll_area(index, byte);
        return true;
    case scroll_start:
        start_block = byte & 0x3f;
        return true;
    case data_scan:
        return set_data_scan(index, byte);
    case Opcode::common_scan:
        common_scan = byte & 3;
        return !bit(byte, 2);
    case Opcode::display_control:
        display_control[index] = byte & (index == 1 ? 0x3f : 0x1f);
        return index == 0 ? (byte & 0x1b) == 0 : index != 1 || display_control[1] < blocks;
    case power_control:
        circuits = byte & all_circuits;
        return (byte & 0x14) == 0;
    case Opcode::volume:
        volume = index == 0 ? (volume & ~0x3f) | (byte & 0x3f) : (volume & 0x3f) | (byte & 7) << 6;
        return true;
    case odd_frame_grays:
    case even_frame_grays:
        gray_tables[opcode - odd_frame_grays][index] = byte & 0x1f;
        return true;
    case eeprom_initial:
        return byte == 0x19;
    case eeprom_control:
        return (byte & ~0x20) == 0;
    case analog_set: // The booster's clock and the bias show only in the contrast.
        oscillator_code = index == 0 ? byte & 7 : oscillator_code;
        return true;
    default:
        return true;
    }
}

bool Registers::set_data_scan(int index, std::uint8_t byte)
{
    if (index == 0) {
        reverse_lines = bit(byte, 0);
        reverse_columns = bit(byte, 1);
        down_first = bit(byte, 2);
    } else if (index == 1) {
        reverse_dots = bit(byte, 0);
    } else {
        const int format = byte & 7;
        bytes_per_triple = format == 1 || format == 2 ? format + 1 : 0;
        return bytes_per_triple != 0;
    }
    return true;
}

void Registers::set_scroll_area(int index, std::uint8_t byte)
{
    if (index == 0) {
        area.first = byte & 0x3f;
    } else if (index == 1) {
        area.last = byte & 0x3f;
    } else if (index == 2) {
        last_scrolled_position = byte & 0x3f;
    } else {
        fixed_top = !bit(byte, 0);
        fixed_bottom = !bit(byte, 1);
    }
}

void Registers::randomise(Random& random)
{
    for (bool* flag :
         {&extended, &on, &inverse, &asleep, &oscillating, &reverse_lines, &reverse_columns,
          &reverse_dots, &down_first, &partial, &fixed_top, &fixed_bottom})
        *flag = random.flag();
    for (int* block : {&partial_blocks.first, &partial_blocks.last, &area.first, &area.last,
                       &last_scrolled_position, &start_block})
        *block = random.below(blocks);
    for (GrayTable& table : gray_tables) {
        for (std::uint8_t& width : table)
            width = random.byte() & 0x1f;
    }
    circuits = random.byte() & all_circuits;
    volume = random.below(512);
    display_control[1] = static_cast<std::uint8_t>(random.below(blocks));
    common_scan = random.below(4);
    rows = {random.below(lines), random.below(lines)};
    columns = {random.below(triples), random.below(triples)};
    bytes_per_triple = 2 + random.below(2);
    display_control[0] = random.byte() & halved_clock;
    display_control[2] = random.byte() & 0x1f;
    oscillator_code = random.below(8);
}

/// Section 1, ANASET. The frequencies in its table rise if the bits of the code are read in reverse
/// order. A frame takes one clock for each line, plus one more.
double Registers::frame_rate() const
{
    constexpr std::array<double, 8> clocks_hz{12'700, 17'300, 14'300, 21'900,
                                              13'200, 19'300, 15'700, 25'400};
    const int divider = (display_control[0] & halved_clock) != 0 ? 2 : 1;
    const int duty = (display_control[1] + 1) * block_lines;
    return clocks_hz[oscillator_code] / divider / (duty + 1);
}

/// Section 1, DISCTRL: LF is the number of lines minus one, for 2 to 16 lines. The module's own
/// start-up list sends 0, which the model takes to mean no line inversion.
int Registers::line_inversion() const
{
    const int code = display_control[2] & 0x0f;
    return code == 0 ? 0 : code + 1;
}

Span Registers::scrolled_blocks() const
{
    return {fixed_top ? area.first : 0, fixed_bottom ? area.last : blocks - 1};
}

bool Registers::scroll_area_fits_mode() const
{
    const bool top_fits = fixed_top || area.first == 0;
    if (fixed_bottom)
        return top_fits && last_scrolled_position <= area.last;
    return top_fits && area.last == blocks - 1 && last_scrolled_position == blocks - 1;
}

std::optional<int> Registers::block_shown_at(int position) const
{
    const int last_position = display_control[1];
    if (position > last_position)
        return std::nullopt;
    if (partial && (position < partial_blocks.first || position > partial_blocks.last))
        return std::nullopt;

    const auto [top, bottom] = scrolled_blocks();
    if (position < top || top > bottom)
        return position;
    if (fixed_bottom && position > last_scrolled_position)
        return (bottom + position - last_scrolled_position) % blocks;
    return (top + wrap(start_block + position - 2 * top, bottom - top + 1)) % blocks;
}

} // namespace lcdfb::sim::st7529
