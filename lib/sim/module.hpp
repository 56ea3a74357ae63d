#pragma once

#include "base/types.hpp"

#include <array>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lcdfb::sim {

/// A module as it lies on the bench: its chip, its glass and its jumper wires.
struct ModuleSpec {
    std::string controller; ///< A name from the table in catalogue.cpp.
    std::string interface;  ///< As in the configuration.

    int width = 0; ///< In dots, or in cells on a character panel.
    int height = 0;
    /// How the glass is bonded, told by the settings under which it shows RAM upright: with the
    /// chip's segment and common directions as given and no scroll, its top left dot shows this
    /// RAM column (in dots) and line. Under other settings it shows what real glass would.
    /// `reverse_columns` is the segment direction and `reverse_rows` the common direction, also on
    /// the SH1107, whose commons run along the columns of RAM.
    int column_offset = 0;
    int row_offset = 0;
    bool reverse_columns = false;
    bool reverse_rows = false;
    int common_scan = 2;                     ///< ST7529: the COMSCN that the rows are wired for.
    double max_voltage = 0;                  ///< The glass's rating; 0 takes the chip's own.
    bool external_supply = false;            ///< The glass needs no booster or pump of the chip's.
    std::vector<std::uint8_t> row_addresses; ///< Character panels: where each row starts in RAM.
    double slowness = 1;                     ///< 1.3 for a clone that takes 30% longer to execute.

    std::string device; ///< Empty for parallel and bit-banged wirings.
    std::uint8_t address = 0;
    /// Line offsets. Without `cs` the select is the SPI device's, or else tied active; an ST7920's
    /// is then always tied high.
    std::optional<unsigned> dc, reset, cs, strobe, rw, rd, sclk, mosi;
    std::vector<unsigned> data;

    /// The expander's output for each signal: 0 to 7, and 8 to 15 for an MCP23017's port B.
    struct Expander {
        int rs = 0;
        std::optional<int> rw = 1; ///< Tied low without one.
        int enable = 2;
        std::optional<int> backlight = 3;
        int db4 = 4;
        bool backlight_active_low = false;
        std::optional<int> db5, db6, db7; ///< Unless given, they count up from `db4`.
        std::optional<int> green, blue;   ///< The other LEDs of a backlight whose first is red.
        std::optional<int> enable2;       ///< As `strobe2`.

        bool operator==(const Expander&) const = default;
    } expander;

    /// A module with two chips has a line that tells them apart: a select for the right half of
    /// the glass, or an enable for the lower half.
    std::optional<unsigned> cs2, strobe2;
    bool cs_active_high = false; ///< KS0108: the polarity of both selects.

    /// OLEDs: the lowest COM line that the glass is bonded to, numbered in the order of the scan.
    int first_common = 0;
    /// OLEDs: the rows go to the COM pins in order, and not to their two banks in turn.
    bool sequential_commons = false;

    /// Character panels: hd44780_a00, hd44780_a02, st7066_0b, ks0073, or ascii for a module whose
    /// ROM is not known, which gets the commonest. Empty for the chip's usual ROM.
    std::string rom;
    /// Character panels: the right half of the one row is the chip's second line, as on most 16x1.
    bool split_row = false;

    /// A line that switches the glass's supply, and not the logic's. High is on.
    std::optional<unsigned> power;
    /// SSD1327: the chip's GPIO pin enables the glass's converter.
    bool gpio_enables_supply = false;
    /// Character panels: the rows of dots that the glass has for each cell, 7 or 8.
    int cell_height = 8;

    bool operator==(const ModuleSpec&) const = default;
};

/// Gray, from 0 for the darkest dot to 255 for clear glass, in even steps rounded to the nearest.
/// On an OLED 0 is unlit and 255 fully lit, so one that is off is black.
struct Picture {
    int width = 0;
    int height = 0;
    std::vector<std::uint8_t> pixels;

    bool operator==(const Picture&) const = default;
};

/// One position of a character panel: a ROM character, or 0 and the dots of a custom glyph.
struct Character {
    char32_t unicode = U' ';
    std::array<std::uint8_t, 8> dots{}; ///< Rows from the top; bit 4 is the leftmost dot.
    bool reversed = false;              ///< Also under a cursor, or on a chip in reverse video.
    bool underlined = false;            ///< The cursor here is a line,
    bool blinking = false;              ///< or a blinking block, or both.

    bool operator==(const Character&) const = default;
};

/// Something that the datasheet forbids. The model reports it and carries on as best it can.
struct Violation {
    enum class Kind {
        busy,            ///< A write before the last instruction, the reset or power-on was over.
        unstable_data,   ///< Data, or a control line, changed on or too near the latching edge.
        strobe_timing,   ///< A strobe or reset pulse, or a cycle, was too short.
        clock_rate,      ///< A serial clock outside the chip's range, or on the wrong edge.
        framing,         ///< Bits or bytes that do not add up to the interface's words.
        reserved_opcode, ///< Or an argument that the instruction does not take.
        harmful_opcode,  ///< A test mode or an EEPROM write.
        address_range,
        overvoltage,
        drive_setting, ///< A level, a phase or a gray table that the datasheet's tables lack.
        sequence,      ///< Instructions in an order that the datasheet rules out.
        read,          ///< The module was told to drive the data lines.
    };

    Kind kind;
    Duration time;
    std::string message;
};

/// The kind as it is spelt above.
std::string_view name_of(Violation::Kind kind);

class Module : public Interface {
public:
    /// Graphic panels: what the eye sees. Blank unless the chip was powered up properly.
    virtual Picture glass() const = 0;
    /// Graphic panels: the RAM behind the glass, whatever the power, duty and scroll. It is upright
    /// if it was written under the spec's directions, and a higher level is darker, or on an OLED
    /// brighter.
    virtual Picture ram() const = 0;
    /// Character panels: what the eye sees, row by row.
    virtual std::vector<Character> characters() const = 0;

    /// V0, or an OLED's pump, as the registers set it; 0 while that is off, or not the chip's job.
    virtual double voltage() const = 0;
    /// OLEDs: the segment current as a fraction of the most; 0 while the display is off.
    virtual double current() const = 0;
    /// Gray OLEDs: how many levels the gray table gives a drive of their own. 0 for other chips.
    virtual int distinct_grays() const = 0;
    /// In Hz, as the registers set it; 0 for chips where it is not modelled.
    virtual double frame_rate() const = 0;
    /// After how many lines the drive's polarity turns; 0 if it turns only with each frame.
    virtual int line_inversion() const = 0;
    /// Whether an expander lights the backlight, in any colour.
    virtual bool backlight() const = 0;

    /// The first hundred, oldest first.
    virtual std::vector<Violation> violations() const = 0;
    virtual std::uint64_t violation_count() const = 0;
    virtual void forget_violations() = 0;

    /// Calls `observer` after each instruction, and after each write that changed RAM.
    virtual void observe(std::function<void(Duration time)> observer) = 0;

    /// The supply dips: registers as after power-on, RAM random, and no error on the bus.
    virtual void brown_out() = 0;
    /// An unplugged module shows nothing and does not answer on I2C. Other buses cannot tell that
    /// it is gone. It comes back as after a brown-out.
    virtual void set_plugged(bool plugged) = 0;
    /// A surge: all RAM, the interface's phase, and every register that a write can set, random.
    virtual void scramble(std::uint32_t seed) = 0;
};

} // namespace lcdfb::sim
