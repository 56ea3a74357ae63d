#pragma once

#include "port/board.hpp"
#include "sim/module.hpp"

#include <memory>

namespace lcdfb::sim {

struct BoardOptions {
    std::uint32_t seed = 1; ///< For what RAM holds at power-on.
    std::size_t spi_buffer_size = 4096;
    double spi_clock_scale = 1; ///< 0.4 for a board that clocks slower than it was asked to.
    /// As on some kernels of the Pi 5, a message's last byte is lost unless a delay waits for it.
    bool spi_ends_early = false;
    std::uint32_t i2c_hz = 0; ///< 0 takes the settings' `assumed_hz`.
    bool i2c_tells_hz = true; ///< If not, the adapter passes `assumed_hz` off as its clock.
    /// Above 0, an SMBus-only adapter, which tells that it takes at most this many bytes.
    std::size_t smbus_message_bytes = 0;
    /// The adapter refuses a longer message, and does not tell beforehand: 61 on a CP2112.
    std::size_t i2c_hidden_limit = 8192;
    /// GPIO sets are held back until settle(), and then reach the pins at one instant.
    bool posted_gpio = false;
    /// What a kernel call takes. No time at all is the hardest case for a driver.
    Duration spi_call{}, i2c_call{}, gpio_call{};
    /// Is given the board's time before each call on a bus or a line. The board is not locked
    /// meanwhile, so this function may sleep.
    std::function<void(Duration)> before_call;
};

struct Traffic {
    std::uint64_t spi_bytes = 0;
    std::uint64_t spi_calls = 0;
    std::uint64_t i2c_bytes = 0; ///< With the address bytes.
    std::uint64_t i2c_calls = 0;
    std::uint64_t gpio_calls = 0;
    std::uint64_t i2c_refusals = 0; ///< These are not among the calls.

    bool operator==(const Traffic&) const = default;
};

class Kernel;

/// A board with a Raspberry Pi's limits, simulated modules on its wires, and virtual time.
///
/// The board and its modules may be used from any thread, and must outlive what they opened.
class Board : public port::Board {
public:
    explicit Board(const BoardOptions& options = {});
    ~Board() override;

    /// Wires a module up and powers it on. Modules may share buses and lines.
    Module& attach(const ModuleSpec& spec);

    Traffic traffic() const;
    /// How many SPI bytes, I2C bytes and GPIO sets have gone through.
    std::uint64_t units() const;
    /// Lets that many more units through, and then fails the call in progress, once.
    void fail_after(std::uint64_t units);
    /// Lets that many more bytes of SPI or I2C messages through, and loses the next with no error.
    void lose_after(std::uint64_t bytes);
    /// While the devices are absent, opening them and sending to them fails.
    void set_present(bool present);

    /// The level on a line; low if it was never driven.
    bool level(unsigned line) const;
    /// The last fraction that any dimmer was set to.
    double dimmer() const;

    port::Clock& clock() override;
    std::unique_ptr<port::Spi> open_spi(const port::SpiSettings& settings) override;
    std::unique_ptr<port::I2c> open_i2c(const port::I2cSettings& settings) override;
    /// Every `gpiochip` is the same one, on which GPIOn and PINn lie as on a Pi. Any other name
    /// gets a line of its own, "CHIP:LINE" on a chip of its own. No two lines have the same offset.
    port::LineAddress find_line(const std::string& gpiochip, const port::Pin& pin,
                                const std::string& device) override;
    std::unique_ptr<port::Lines> request_lines(const std::string& chip,
                                               std::span<const port::Output> outputs) override;
    std::unique_ptr<port::Dimmer> open_dimmer(const port::DimmerSettings& settings) override;

private:
    std::unique_ptr<Kernel> kernel_;
};

} // namespace lcdfb::sim
