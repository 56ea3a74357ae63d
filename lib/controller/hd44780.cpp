// Hitachi HD44780 and its clones.

#include "controller/hd44780.hpp"

#include <fmt/core.h>

namespace lcdfb::controller {
namespace hd44780 {

namespace op {
constexpr int clear = 0x01;
constexpr int home = 0x02;
constexpr int count_up = 0x06;
constexpr int display_off = 0x08;
constexpr int display_on = 0x0c;
constexpr int function_set = 0x20;
constexpr int glyph_address = 0x40;
constexpr int cell_address = 0x80;
} // namespace op

constexpr int underline_cursor = 0x02;
constexpr int blinking_cursor = 0x01;
constexpr int eight_bit_bus = 0x10;
constexpr int several_lines = 0x08;
constexpr Duration home_time = 1530us;

constexpr int most_cells = 80;
constexpr int most_rows = 4;
constexpr int cell_addresses = 128;
constexpr int second_line = 0x40;
// In the order of text::Charset.
constexpr std::array<std::string_view, 5> charsets{"ks0073", "hd44780_a00", "hd44780_a02",
                                                   "st7066_0b", "ascii"};
constexpr Key charset_key{
    .name = "charset", .field = &Profile::charset, .required = true, .words = charsets};
constexpr Key rows_key{"row_addresses", &Profile::row_addresses, true, Key::Notation::hexadecimal};
constexpr Key split_key{"split_row", &Profile::split_row};
constexpr Key cell_height_key{
    .name = "cell_height", .field = &Profile::cell_height, .limits = Range{7, text::cell_height}};

Hd44780::Hd44780(const Profile& profile, link::Link& link) : Hd44780(profile, link, Waits{}) {}

Hd44780::Hd44780(const Profile& profile, link::Link& link, Waits waits)
    : CharacterDriver(profile, link), waits_(waits),
      model_(span_model(plan::Addressing::one_byte, profile.width, 1))
{
}

void Hd44780::power_up()
{
    link_.pause(waits_.power_on);
    reset_and_power(10ms, 20ms);
    synchronise();
    link_.command({op::display_off, op::clear});
    link_.pause(waits_.clear);
    send_setup();
}

void Hd44780::restore()
{
    synchronise();
    send_setup();
}

// On a module with two chips, only the chip that has the cursor's row may show a cursor.
void Hd44780::switch_on()
{
    const std::optional<CellCursor>& cursor = settings_.cursor;
    place_cursor();
    for (int chip = 0; chip < profile_.chip->count(profile_); ++chip) {
        const bool here = cursor && chip_of(cursor->row) == chip;
        link_.choose_chip(chip);
        link_.command({op::display_on | (here ? underline_cursor : 0) |
                       (here && cursor->blink ? blinking_cursor : 0)});
    }
    link_.choose_both_chips();
}

void Hd44780::place_cursor()
{
    if (const std::optional<CellCursor>& cursor = settings_.cursor)
        write_cells(cursor->column, cursor->row, {});
}

void Hd44780::sleep()
{
    link_.command({op::display_off});
}

void Hd44780::plan(plan::Changes changes, plan::Plan& plan) const
{
    plan_spans(changes, model_, plan);
}

void Hd44780::write(pixel::Rect region, const pixel::Image& ram)
{
    const int cut = std::clamp(split_column(), region.x, region.right());
    for (int row = region.y; row < region.bottom(); ++row) {
        for (const auto& [begin, end] : {std::pair{region.x, cut}, {cut, region.right()}}) {
            if (begin < end)
                write_cells(begin, row, {ram.row(row) + begin, ram.row(row) + end});
        }
    }
}

void Hd44780::write_cells(int column, int row, Bytes codes)
{
    const int address = column < split_column() ? profile_.row_addresses[row] + column
                                                : second_line + column - split_column();
    link_.choose_chip(chip_of(row));
    link_.command({op::cell_address | address});
    if (!codes.empty())
        link_.data(codes);
    link_.choose_both_chips();
}

int Hd44780::split_column() const
{
    return profile_.split_row ? profile_.width / 2 : profile_.width;
}

int Hd44780::chip_of(int row) const
{
    return row * profile_.chip->count(profile_) / profile_.height;
}

void Hd44780::write_glyph(int slot, const text::Glyph& glyph)
{
    link_.command({op::glyph_address | slot * text::cell_height});
    link_.data(glyph);
}

void Hd44780::set_function(int bits)
{
    link_.command({op::function_set | (link_.sends_nibbles() ? 0 : eight_bit_bus) |
                   (profile_.height > 1 || profile_.split_row ? several_lines : 0) | bits});
}

void Hd44780::send_setup()
{
    link_.command({op::home}); // Undoes any shift of the display.
    link_.pause(home_time);
    link_.command({op::count_up});
}

// Three function sets for 8-bit mode put the chip in that mode, whichever mode it was in and even
// if it was halfway through a byte. The first may complete any instruction, even a slow one.
void Hd44780::synchronise()
{
    constexpr int eight_bit_mode = (op::function_set | eight_bit_bus) >> 4;
    link_.resynchronise();
    for (const Duration time : {Duration(5ms), Duration(100us), Duration(100us)}) {
        if (link_.sends_nibbles())
            link_.command_nibble(eight_bit_mode);
        else
            send_settings();
        link_.pause(time);
    }
    if (link_.sends_nibbles()) {
        link_.command_nibble(op::function_set >> 4);
        link_.pause(100us);
    }
    send_settings();
}

/// Checks the start addresses of the rows that one chip drives.
Verdict check_rows(ByteList starts, int width)
{
    int free_from = 0;
    std::ranges::sort(starts);
    for (const int start : starts) {
        if (start < free_from || start + width > cell_addresses)
            return ProfileProblem{"row_addresses",
                                  fmt::format("a row of {} cells at {:#04x} overlaps another or "
                                              "passes 0x7f; take them from the module's datasheet",
                                              width, start)};
        free_from = start + width;
    }
    return std::nullopt;
}

Verdict check_cells(const Profile& profile)
{
    if (Verdict problem = outside("height", profile.height, 1, most_rows))
        return problem;
    const int rows_per_chip = profile.height / profile.chip->count(profile);
    if (Verdict problem = outside("width", profile.width, 1, most_cells / rows_per_chip))
        return problem;
    const ByteList& starts = profile.row_addresses;
    if (std::ssize(starts) != profile.height)
        return ProfileProblem{"row_addresses",
                              fmt::format("give one address for each of {} rows", profile.height)};
    if (profile.split_row && (starts != ByteList{0} || profile.width % 2 != 0))
        return ProfileProblem{"split_row", "only a single row that starts at 0x00 and has an even "
                                           "width can be split; set it to false"};

    for (auto first = starts.begin(); first != starts.end(); first += rows_per_chip) {
        if (Verdict problem = check_rows({first, first + rows_per_chip}, profile.width))
            return problem;
    }
    return std::nullopt;
}

/// If four rows do not fit in one chip, the module has two chips with two rows each.
int count_chips(const Profile& profile)
{
    return profile.height == most_rows && profile.width * profile.height > most_cells ? 2 : 1;
}

// The PCF8574 is rated for 100 kHz but often run at 400; assuming that keeps waits long enough.
constexpr ChipInterface expander(std::string_view name, link::Framing framing, std::uint32_t max_hz,
                                 std::optional<Range> variant_addresses = std::nullopt)
{
    return {name, framing, 400'000, 10'000, max_hz, {0x20, 0x27}, variant_addresses};
}

} // namespace hd44780

Chip hd44780_chip()
{
    using link::Framing;
    return {
        .name = "hd44780",
        .default_module = "hd44780-16x2",
        .make_character_driver = make_driver<hd44780::Hd44780, CharacterDriver>,
        // The KS0073's times at 2.7 V, which cover the HD44780's. Clones run up to 30% slower.
        .bus_timing = {.execution = 43us,
                       .slowness = 1.3,
                       .address_setup = 60ns,
                       .strobe_active = 450ns,
                       .strobe_idle = 550ns},
        .interfaces = {bus_6800, bus_6800_4bit,
                       hd44780::expander("pcf8574", Framing::pcf8574, 400'000, Range{0x38, 0x3f}),
                       hd44780::expander("mcp23008", Framing::mcp23008, 1'700'000),
                       hd44780::expander("mcp23017", Framing::mcp23017, 1'700'000)},
        .keys = {keys::width, keys::height, hd44780::rows_key, hd44780::split_key,
                 hd44780::charset_key, hd44780::cell_height_key},
        .check_limits = hd44780::check_cells,
        .has_cells = true,
        .can_invert = false,
        .has_chip_select = false,
        .count = hd44780::count_chips};
}

} // namespace lcdfb::controller
