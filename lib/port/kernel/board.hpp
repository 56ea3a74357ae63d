#pragma once

#include "kernel/clock.hpp"
#include "kernel/gpio.hpp"
#include "kernel/spi.hpp"
#include "port/board.hpp"

namespace lcdfb::port {

/// Where the kernel's devices are found. Tests point it elsewhere.
struct Host {
    std::string dev = "/dev";
    std::string sys = "/sys";
    OpenGpioChip open_gpio_chip = open_libgpiod_chip;
};

/// The real hardware. A device that it opens is refused to any other daemon.
class KernelBoard final : public Board {
public:
    KernelBoard() : KernelBoard(Host{}) {}
    explicit KernelBoard(const Host& host);

    Clock& clock() override { return clock_; }
    std::unique_ptr<Spi> open_spi(const SpiSettings& settings) override;
    std::unique_ptr<I2c> open_i2c(const I2cSettings& settings) override;
    LineAddress find_line(const std::string& gpiochip, const Pin& pin) override;
    std::unique_ptr<Lines> request_lines(const std::string& chip,
                                         std::span<const Output> outputs) override;
    std::unique_ptr<Dimmer> open_dimmer(const DimmerSettings& settings) override;

    /// Who holds the line, if anyone: `gpio_consumer` for lcdfbd. Claims nothing.
    std::optional<std::string> line_consumer(const LineAddress& line) const;

private:
    std::string sys_;
    MonotonicClock clock_;
    SpiDevices spi_;
    GpioChips gpio_;
};

} // namespace lcdfb::port
