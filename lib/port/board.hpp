#pragma once

#include "base/error.hpp"
#include "base/types.hpp"

#include <cstddef>
#include <memory>
#include <string>
#include <variant>

/// Interfaces to the kernel's SPI, I2C, GPIO and backlight devices, which the simulator implements
/// too. Each method that sends something is one kernel call. Every failure throws an Error.
namespace lcdfb::port {

/// Thrown when the board needs a line or a bus for itself, so that trying again cannot help.
class Reserved : public Error {
public:
    using Error::Error;
};

struct Traffic {
    std::uint64_t wire_bytes = 0;
    std::uint64_t kernel_calls = 0;

    Traffic& operator+=(const Traffic& more)
    {
        wire_bytes += more.wire_bytes;
        kernel_calls += more.kernel_calls;
        return *this;
    }
};

/// The source of time for the chips' waits. The simulator's clock is virtual.
class Clock : public Interface {
public:
    virtual Duration now() = 0;
    /// Returns at `time` or later. Short waits spin, since a sleep would add the timer slack.
    virtual void wait_until(Duration time) = 0;
};

struct SpiSettings {
    std::string device;
    int mode = 0;
    std::uint32_t hz = 0;     ///< The highest clock rate. A board may use a lower one.
    bool gpio_select = false; ///< The chip select is a GPIO line that we drive.
};

struct SpiTransfer {
    Bytes bytes;
    std::uint16_t delay_us = 0; ///< A wait after the bytes, with the chip still selected.
};

/// An open SPI device. It sends 8-bit words with the most significant bit first, and its chip
/// select is active low.
class Spi : public Interface {
public:
    /// Returns spidev's `bufsiz`. The transfers of one message must fit in it, after spidev has
    /// rounded up the size of each.
    virtual std::size_t buffer_size() const = 0;
    /// Sends the transfers as one message, during which the chip stays selected.
    virtual void send(std::span<const SpiTransfer> transfers) = 0;
};

struct I2cSettings {
    std::string device;
    std::uint8_t address = 0;
    std::uint32_t assumed_hz = 400'000; ///< Used if the adapter does not report its clock.
    std::string other_addresses;        ///< Advice for when nothing answers.
};

struct I2cAdapter {
    std::uint32_t hz = 0;
    std::size_t bytes_per_message = 0; ///< The known limit. The real one may be lower.
    bool hz_is_assumed = false;        ///< If true, the bus may well be slower than `hz`.
};

/// One address on an open I2C bus.
class I2c : public Interface {
public:
    /// When an adapter refuses a message as short as this, the length is not the cause.
    static constexpr std::size_t short_message = 8;

    virtual I2cAdapter adapter() const = 0;
    /// Writes one message to the address. Returns false, having sent nothing, if the adapter
    /// refuses a message that is longer than `short_message`.
    [[nodiscard]] virtual bool send(Bytes message) = 0;
};

/// A GPIO line as users name it: its offset on the chip, its name, "PIN22" or "CHIP:LINE".
using Pin = std::variant<unsigned, std::string>;

/// Identifies a GPIO line. A line always has the same address, however the user named it.
struct LineAddress {
    std::string chip;
    unsigned offset = 0;

    bool operator==(const LineAddress&) const = default;
};

struct Output {
    unsigned offset = 0;
    /// The level from the moment of the request, so that the line does not glitch.
    bool level = false;
    bool shared = false; ///< Other panels may drive it too, between our turns.
};

/// Bit N stands for the Nth line of a request.
using LineMask = std::uint32_t;

/// A group of GPIO outputs that were requested together.
class Lines : public Interface {
public:
    /// Lines that change in one call change in no particular order.
    virtual void set(LineMask mask, LineMask levels) = 0;
    /// Returns once every set() has reached the pins. That takes time only on a GPIO chip whose
    /// writes are delayed, such as the Pi 5's.
    virtual void settle() = 0;
};

struct DimmerSettings {
    enum class Kind { pwm, led, backlight_class };

    Kind kind = Kind::pwm;
    /// The PWM's device, or the entry in the LED or backlight class. An empty name means the
    /// board's only PWM.
    std::string name;
    unsigned channel = 0;
    std::uint32_t hz = 1000;
    bool active_low = false;
};

/// A light whose brightness the kernel controls.
class Dimmer : public Interface {
public:
    /// Sets the brightness, from 0 (off) to 1, in linear light. Any value above 0 gives at least
    /// the dimmest step.
    virtual void set(double fraction) = 0;
};

/// Opens the devices of a real or a simulated board. Several threads may call it, but only one
/// thread at a time may use a device that it returns.
class Board : public Interface {
public:
    virtual Clock& clock() = 0;
    virtual std::unique_ptr<Spi> open_spi(const SpiSettings& settings) = 0;
    virtual std::unique_ptr<I2c> open_i2c(const I2cSettings& settings) = 0;
    /// `gpiochip` is a label, name, number or path; empty means the chip of the board's header.
    /// Throws Reserved for a line that the board needs, or that belongs to the bus of `device`.
    /// `device` is the panel's SPI or I2C node, and is empty if there is none to consider.
    virtual LineAddress find_line(const std::string& gpiochip, const Pin& pin,
                                  const std::string& device) = 0;
    /// Takes all of the lines or none. `chip` comes from find_line().
    virtual std::unique_ptr<Lines> request_lines(const std::string& chip,
                                                 std::span<const Output> outputs) = 0;
    virtual std::unique_ptr<Dimmer> open_dimmer(const DimmerSettings& settings) = 0;
};

} // namespace lcdfb::port
