#pragma once

#include "port/board.hpp"
#include "sim/module.hpp"

#include <memory>

namespace lcdfb::sim {

/// The limits, quirks and timing of a simulated board.
struct BoardOptions {
    std::uint32_t seed = 1; ///< Seeds the noise that RAM holds at power-on.
    std::size_t spi_buffer_size = 4096;
    double spi_clock_scale = 1; ///< Below 1, the SPI clock is slower than was requested.
    /// If set, the last byte of an SPI message is lost unless a long enough delay follows it. Some
    /// kernels of the Pi 5 do this.
    bool spi_ends_early = false;
    std::uint32_t i2c_hz = 0; ///< If 0, the bus runs at the settings' `assumed_hz`.
    bool i2c_tells_hz = true; ///< If false, the adapter reports `assumed_hz` as its clock.
    /// If above 0, the adapter supports only SMBus, and reports this number as its longest message.
    std::size_t smbus_message_bytes = 0;
    /// The adapter refuses a message longer than this, but does not report the limit. A CP2112 has
    /// such a limit of 61 bytes.
    std::size_t i2c_hidden_limit = 8192;
    /// If set, GPIO writes are held back until settle(), and then reach the pins at one instant.
    bool posted_gpio = false;
    /// The time that each kind of kernel call takes. Zero is the hardest case for a driver.
    Duration spi_call{}, i2c_call{}, gpio_call{};
    /// The board calls this function with its virtual time before each call on a bus or a line. The
    /// board is not locked meanwhile, so the function may sleep.
    std::function<void(Duration)> before_call;
};

/// Counts the bytes and kernel calls that a simulated board has carried.
struct Traffic {
    std::uint64_t spi_bytes = 0;
    std::uint64_t spi_calls = 0;
    std::uint64_t i2c_bytes = 0; ///< Includes the address bytes.
    std::uint64_t i2c_calls = 0;
    std::uint64_t gpio_calls = 0;
    std::uint64_t i2c_refusals = 0; ///< Refused messages, which `i2c_calls` does not count.

    bool operator==(const Traffic&) const = default;
};

class Kernel;

/// Simulates a board with a Raspberry Pi's limits, so that drivers can run without hardware. It has
/// simulated modules on its wires, and its time is virtual.
///
/// The board and its modules may be used from any thread. The board must outlive the devices that
/// were opened on it.
class Board : public port::Board {
public:
    explicit Board(const BoardOptions& options = {});
    ~Board() override;

    /// Wires a module up and powers it on. Modules may share buses and lines.
    Module& attach(const ModuleSpec& spec);

    Traffic traffic() const;
    /// Returns how many units have gone through. A unit is an SPI byte, an I2C byte or a GPIO
    /// write.
    std::uint64_t units() const;
    /// Lets that many more units through, and then fails the call in progress, once.
    void fail_after(std::uint64_t units);
    /// Lets that many more bytes of SPI or I2C messages through, and loses the next with no error.
    void lose_after(std::uint64_t bytes);
    /// While the devices are absent, opening them and sending to them fails.
    void set_present(bool present);

    /// Returns the level of a line. A line that was never driven is low.
    bool level(unsigned line) const;
    /// Returns the last fraction that any dimmer was set to.
    double dimmer() const;

    port::Clock& clock() override;
    std::unique_ptr<port::Spi> open_spi(const port::SpiSettings& settings) override;
    std::unique_ptr<port::I2c> open_i2c(const port::I2cSettings& settings) override;
    /// Every `gpiochip` means the same simulated chip, where the names GPIOn and PINn have the
    /// offsets that they have on a Pi. Any other name gets a line of its own. A name of the form
    /// "CHIP:LINE" is on a separate chip. No two lines have the same offset.
    port::LineAddress find_line(const std::string& gpiochip, const port::Pin& pin,
                                const std::string& device) override;
    std::unique_ptr<port::Lines> request_lines(const std::string& chip,
                                               std::span<const port::Output> outputs) override;
    std::unique_ptr<port::Dimmer> open_dimmer(const port::DimmerSettings& settings) override;

private:
    std::unique_ptr<Kernel> kernel_;
};

} // namespace lcdfb::sim
