#pragma once

#include "sim/chips/chip.hpp"

namespace lcdfb::sim {

/// A module's inputs, with one bit for each. A bit is set while its signal is active, whether the
/// signal is active high or active low.
using Pins = std::uint32_t;

namespace pin {
constexpr Pins data = 0xff;
constexpr Pins dc = 1 << 8;
constexpr Pins strobe = 1 << 9;
constexpr Pins select = 1 << 10;
constexpr Pins rw = 1 << 11; ///< Turns the next strobe into a read.
constexpr Pins rd = 1 << 12; ///< A read strobe of its own.
constexpr Pins sclk = 1 << 13;
constexpr Pins mosi = 1 << 14;
constexpr Pins reset = 1 << 15;
constexpr Pins backlight = 1 << 16;
} // namespace pin

/// One output of an expander, and the pin that it goes to. `pin` is 0 if the output goes only to
/// the module's other chip.
struct ExpanderWire {
    int output;
    Pins pin;
};

std::vector<ExpanderWire> expander_wires(const ModuleSpec::Expander& map);

/// How a bus master clocks the bytes that follow.
struct Clocking {
    std::uint32_t hz = 0;
    int spi_mode = 0;
};

constexpr std::uint32_t fast_mode_hz = 400'000;

void check_i2c_clock(Journal& journal, const Clocking& clocking, std::uint32_t most_hz);

/// Turns the signals on the wires into writes to a chip, and reports faults of timing and framing.
class Decoder : public Interface {
public:
    /// The pins in `changed` changed in one call, so in no particular order.
    virtual void pins_changed(Pins /*pins*/, Pins /*changed*/) {}
    /// An SPI transfer or an I2C message begins.
    virtual void start(const Clocking& /*clocking*/) {}
    /// The last bit of a byte has been clocked in.
    virtual void receive(std::uint8_t /*byte*/) {}
    /// The next byte of an I2C read. A controller is always ready, and its RAM reads as zeros.
    virtual std::uint8_t transmit() { return 0; }

    /// Forgets any word in progress.
    virtual void reset() = 0;
    virtual void scramble(Random& random) = 0;
    virtual bool backlight() const { return false; }
};

/// The module, chip and journal that a decoder is connected to. All must outlive the decoder.
struct Socket {
    const ModuleSpec& spec;
    ChipModel& chip;
    Journal& journal;
};

/// Decodes both the 8080 and the 6800 bus. The chip latches the data as the strobe ends.
std::unique_ptr<Decoder> make_parallel(Socket socket);
/// Decodes 8-bit serial words. A separate line says whether a word is data or an instruction.
std::unique_ptr<Decoder> make_four_line(Socket socket);
/// Decodes 8-bit serial words. An instruction announces how many data bytes follow.
std::unique_ptr<Decoder> make_length_prefixed(Socket socket);
std::unique_ptr<Decoder> make_nine_bit(Socket socket);
/// These decode a start byte, and then each byte as two nibbles that are padded with zeros.
std::unique_ptr<Decoder> make_sync_msb_first(Socket socket);
std::unique_ptr<Decoder> make_sync_lsb_first(Socket socket);
std::unique_ptr<Decoder> make_control_bytes(Socket socket);
/// These decode I2C port expanders, whose outputs drive a 4-bit parallel bus.
std::unique_ptr<Decoder> make_pcf8574(Socket socket);
std::unique_ptr<Decoder> make_mcp23008(Socket socket);
std::unique_ptr<Decoder> make_mcp23017(Socket socket);

} // namespace lcdfb::sim
