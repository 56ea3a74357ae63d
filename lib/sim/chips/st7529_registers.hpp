#pragma once

#include "sim/random.hpp"

#include <array>
#include <optional>
#include <tuple>

/// The ST7529's instruction set, and the registers that it writes.
namespace lcdfb::sim::st7529 {

enum Opcode {
    eeprom_initial = 0x07,
    column_window = 0x15,
    power_control = 0x20,
    nop = 0x25,
    basic_set = 0x30,
    extended_set = 0x31,
    write_ram = 0x5c,
    read_ram = 0x5d,
    line_window = 0x75,
    read_volume = 0x7c,
    read_ratio = 0x7d,
    volume = 0x81,
    sleep_out = 0x94,
    sleep_in = 0x95,
    display_normal = 0xa6,
    display_inverse = 0xa7,
    partial_in = 0xa8,
    partial_out = 0xa9,
    scroll_area = 0xaa,
    scroll_start = 0xab,
    display_off = 0xae,
    display_on = 0xaf,
    common_scan = 0xbb,
    data_scan = 0xbc,
    display_control = 0xca,
    oscillator_on = 0xd1,
    oscillator_off = 0xd2,
    volume_up = 0xd6,
    volume_down = 0xd7,
    modify_start = 0xe0,
    modify_end = 0xee,

    extended = 0x100, ///< Marks a code that was sent with EXT=1.
    odd_frame_grays = extended | 0x20,
    even_frame_grays = extended | 0x21,
    analog_set = extended | 0x32,
    software_initial = extended | 0x34,
    eeprom_cancel = extended | 0xcc,
    eeprom_control = extended | 0xcd,
    eeprom_write = extended | 0xfc,
    eeprom_read = extended | 0xfd,
};

int parameter_count(int opcode);

constexpr int triples = 85;
constexpr int lines = 160;
constexpr int block_lines = 4;
constexpr int blocks = lines / block_lines;
constexpr int halved_clock = 0x04; ///< CLD.
constexpr int booster = 0x08;
constexpr int all_circuits = 0x0b;

/// A range that includes both its ends.
struct Span {
    int first = 0;
    int last = 0;
};

using GrayTable = std::array<std::uint8_t, 16>;
constexpr GrayTable linear_grays{0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30};

/// Holds the ST7529's registers, and carries out the instructions that set them. The initial values
/// are those after a reset. Where the datasheet gives none, the model uses a value that no driver
/// can use.
struct Registers {
    bool extended = false;
    bool on = false;
    bool inverse = false;
    bool asleep = true;
    bool oscillating = false;
    int circuits = 0;
    int volume = 257;
    std::array<std::uint8_t, 3> display_control{0, 0, 10}; ///< Eleven lines to an inversion.
    int oscillator_code = 0;
    int common_scan = 0;
    std::array<GrayTable, 2> gray_tables{linear_grays, linear_grays};

    Span rows;
    Span columns;
    bool reverse_lines = false;
    bool reverse_columns = false;
    bool reverse_dots = false;
    bool down_first = false;
    int bytes_per_triple = 0;

    bool partial = false;
    Span partial_blocks;
    Span area{0, blocks - 1};
    int last_scrolled_position = blocks - 1;
    bool fixed_top = false;
    bool fixed_bottom = false;
    int start_block = 0;

    /// Carries out an instruction without parameters, if it is one that sets a register.
    bool run(int opcode);
    /// Takes an instruction's parameter number `index`, and tells whether it is a valid one.
    bool set(int opcode, int index, std::uint8_t byte);
    void randomise(Random& random);

    double frame_rate() const;
    int line_inversion() const;
    /// Returns all the values that the scroll area instruction sets.
    auto scroll_settings() const
    {
        return std::tuple(area.first, area.last, last_scrolled_position, fixed_top, fixed_bottom);
    }
    Span scrolled_blocks() const;
    bool scroll_area_fits_mode() const;
    /// The block of RAM that is scanned out as the frame's block number `position`, if any.
    std::optional<int> block_shown_at(int position) const;

private:
    bool set_data_scan(int index, std::uint8_t byte);
    void set_scroll_area(int index, std::uint8_t byte);
};

} // namespace lcdfb::sim::st7529
