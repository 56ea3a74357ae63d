#pragma once

#include "kernel/clock.hpp"
#include "kernel/dimmer.hpp"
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
    LineAddress find_line(const std::string& gpiochip, const Pin& pin,
                          const std::string& device) override;
    std::unique_ptr<Lines> request_lines(const std::string& chip,
                                         std::span<const Output> outputs) override;
    std::unique_ptr<Dimmer> open_dimmer(const DimmerSettings& settings) override;

    /// `line` comes from find_line(). No other board has inputs.
    std::unique_ptr<GpioInput> request_input(const LineAddress& line) const
    {
        return gpio_.request_input(line);
    }

    /// Throws Reserved if a pin of the device's bus has been taken from it since the last reboot.
    void refuse_severed_bus(const std::string& device) const;
    /// Who holds the line, if anyone: `gpio_consumer` for lcdfbd. Claims nothing.
    std::optional<std::string> line_consumer(const LineAddress& line) const;
    /// The path of the chip behind a Raspberry Pi's header, if this board has one.
    std::optional<std::string> header_chip() const { return gpio_.header(); }

    struct PwmPin : PwmRoute {
        bool taken_as_gpio = false; ///< Then only a reboot gives it back to the PWM.
    };
    /// Where a Raspberry Pi's PWM channel comes out, unless its overlay names another pin.
    std::optional<PwmPin> pwm_pin(const DimmerSettings& settings) const;
    /// A warning if a key on `line` would take that pin. Nothing shows this afterwards.
    std::optional<std::string> key_on_pwm_pin(const DimmerSettings& settings,
                                              const LineAddress& line) const;

private:
    std::string dev_;
    std::string sys_;
    MonotonicClock clock_;
    SpiDevices spi_;
    GpioChips gpio_;
};

std::string describe_pin_taken_from_pwm(unsigned gpio);

} // namespace lcdfb::port
