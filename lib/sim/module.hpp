#pragma once

#include "base/types.hpp"

#include <array>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lcdfb::sim {

/// Describes a module for the simulator: its chip, its glass and its wiring.
struct ModuleSpec {
    std::string controller; ///< A name from the table in catalogue.cpp.
    std::string interface;  ///< As in the configuration.

    int width = 0; ///< In dots, or in cells on a character panel.
    int height = 0;
    /// These four members say how the glass is bonded to the chip. They give the settings with
    /// which the glass shows RAM upright. With these directions and no scroll, the top left dot
    /// shows the RAM at `column_offset` (in dots) and `row_offset`. With other settings, the model
    /// shows what real glass would show.
    ///
    /// `reverse_columns` is the segment direction, and `reverse_rows` is the common direction. This
    /// also holds for the SH1107, whose commons run along the columns of RAM.
    int column_offset = 0;
    int row_offset = 0;
    bool reverse_columns = false;
    bool reverse_rows = false;
    int common_scan = 2;          ///< ST7529: the COMSCN that the rows are wired for.
    double max_voltage = 0;       ///< The glass's rating. If 0, the chip's is used.
    bool external_supply = false; ///< The glass does not need the chip's booster or pump.
    std::vector<std::uint8_t> row_addresses; ///< Character panels: where each row starts in RAM.
    double slowness = 1;                     ///< 1.3 for a clone that takes 30% longer to execute.

    std::string device; ///< Empty for parallel and bit-banged wirings.
    std::uint8_t address = 0;
    /// The offsets of the GPIO lines. Without `cs`, the SPI device's own chip select is used, or
    /// the select is tied active if there is no such device. An ST7920 without `cs` always has its
    /// select tied high.
    std::optional<unsigned> dc, reset, cs, strobe, rw, rd, sclk, mosi;
    std::vector<unsigned> data;

    /// Says which output of an I2C expander carries each signal. The outputs are 0 to 7, and 8 to
    /// 15 on an MCP23017's port B.
    struct Expander {
        int rs = 0;
        std::optional<int> rw = 1; ///< If empty, R/W is tied low.
        int enable = 2;
        std::optional<int> backlight = 3;
        int db4 = 4;
        bool backlight_active_low = false;
        std::optional<int> db5, db6, db7; ///< Unless given, they count up from `db4`.
        std::optional<int> green, blue; ///< For an RGB backlight. `backlight` is then the red LED.
        std::optional<int> enable2;     ///< The enable of a second chip, like `strobe2`.

        bool operator==(const Expander&) const = default;
    } expander;

    /// A module with two chips has one of these lines for its second chip. `cs2` selects the right
    /// half of the glass, and `strobe2` is the enable for the lower half.
    std::optional<unsigned> cs2, strobe2;
    bool cs_active_high = false; ///< KS0108: the polarity of both selects.

    /// OLEDs: the lowest COM line that the glass is bonded to, numbered in the order of the scan.
    int first_common = 0;
    /// OLEDs: the rows are bonded to the COM pins in order. If false, the rows alternate between
    /// the two banks of pins.
    bool sequential_commons = false;

    /// Character panels: the character ROM, which is hd44780_a00, hd44780_a02, st7066_0b, ks0073 or
    /// ascii. The name ascii is for an unknown ROM, and is simulated as hd44780_a00. If the name is
    /// empty, the chip has its usual ROM.
    std::string rom;
    /// Character panels: the glass has one row, and its right half shows the chip's second line.
    /// Most 16x1 modules are built this way.
    bool split_row = false;

    /// A line that switches the supply of the glass, but not of the chip's logic. High means on.
    std::optional<unsigned> power;
    /// SSD1327: the chip's GPIO pin enables the glass's converter.
    bool gpio_enables_supply = false;
    /// Character panels: the rows of dots that the glass has for each cell, 7 or 8.
    int cell_height = 8;

    bool operator==(const ModuleSpec&) const = default;
};

/// A gray picture of a module's glass or RAM. The chip's levels are spread evenly from 0 to 255,
/// and rounded to the nearest value. On an LCD, 0 is the darkest dot and 255 is clear glass. On an
/// OLED, 0 is unlit and 255 is fully lit, so an OLED that is off is black.
struct Picture {
    int width = 0;
    int height = 0;
    std::vector<std::uint8_t> pixels;

    bool operator==(const Picture&) const = default;
};

/// One cell of a character panel. For a custom glyph, `unicode` is 0 and `dots` holds the glyph.
struct Character {
    char32_t unicode = U' ';
    std::array<std::uint8_t, 8> dots{}; ///< Rows from the top; bit 4 is the leftmost dot.
    bool reversed = false;              ///< Reverse video, from the chip's mode or a cursor.
    bool underlined = false;            ///< An underline cursor is on this cell.
    bool blinking = false;              ///< A blinking block cursor is on this cell.

    bool operator==(const Character&) const = default;
};

/// Something that the datasheet forbids. The model reports it and carries on as best it can.
struct Violation {
    enum class Kind {
        busy,            ///< A write during an instruction, a reset or power-on.
        unstable_data,   ///< Data, or a control line, changed on or too near the latching edge.
        strobe_timing,   ///< A strobe or reset pulse, or a cycle, was too short.
        clock_rate,      ///< A serial clock outside the chip's range, or on the wrong edge.
        framing,         ///< Bits or bytes that do not add up to the interface's words.
        reserved_opcode, ///< An unknown opcode, or an argument that is not allowed.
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

/// Returns the name of the enumerator, such as "busy".
std::string_view name_of(Violation::Kind kind);

/// A simulated module, as a test or the daemon sees it. It tells what the glass shows and which
/// rules of the datasheet the driver broke, and it can be given faults.
class Module : public Interface {
public:
    /// Returns what a graphic panel shows. The picture is blank unless the chip was powered up
    /// properly.
    virtual Picture glass() const = 0;
    /// Returns the RAM behind a graphic panel's glass, regardless of power, duty and scroll. The
    /// picture is upright if it was written with the directions in the ModuleSpec. A higher level
    /// in RAM is darker on an LCD, and brighter on an OLED.
    virtual Picture ram() const = 0;
    /// Returns the cells that a character panel shows, row by row.
    virtual std::vector<Character> characters() const = 0;

    /// Returns V0, or the voltage of an OLED's charge pump, as the registers set it. Returns 0 if
    /// that voltage is off, or if the chip does not generate it.
    virtual double voltage() const = 0;
    /// Returns an OLED's segment current as a fraction of the maximum, or 0 if the display is off.
    virtual double current() const = 0;
    /// Returns how many different drive levels a gray OLED's gray table has, or 0 for other chips.
    virtual int distinct_grays() const = 0;
    /// Returns the rate in Hz that the registers set, or 0 if the chip's model has no frame rate.
    virtual double frame_rate() const = 0;
    /// Returns the number of lines after which the drive's polarity is reversed, or 0 if it is
    /// reversed only once a frame.
    virtual int line_inversion() const = 0;
    /// Whether an expander lights the backlight, in any colour.
    virtual bool backlight() const = 0;

    /// Returns the first hundred violations, oldest first.
    virtual std::vector<Violation> violations() const = 0;
    virtual std::uint64_t violation_count() const = 0;
    virtual void forget_violations() = 0;

    /// Calls `observer` after each instruction, and after each write that changed RAM.
    virtual void observe(std::function<void(Duration time)> observer) = 0;

    /// Simulates a dip in the supply. The registers return to their power-on values, and the RAM
    /// becomes random. The bus reports no error.
    virtual void brown_out() = 0;
    /// An unplugged module shows nothing and does not answer on I2C. Other buses cannot tell that
    /// the module is gone. Plugging it in again has the effect of a brown-out.
    virtual void set_plugged(bool plugged) = 0;
    /// Simulates a surge. It puts random values in all of the RAM, in the interface's position
    /// within a byte, and in every register that a write can set.
    virtual void scramble(std::uint32_t seed) = 0;
};

} // namespace lcdfb::sim
