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

/// Opens the real hardware through the kernel. While it has a device open, no other lcdfbd can use
/// that device.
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

    /// Requests an input for a key. `line` comes from find_line(). Other kinds of Board have no
    /// inputs.
    std::unique_ptr<GpioInput> request_input(const LineAddress& line) const
    {
        return gpio_.request_input(line);
    }

    /// Throws Reserved if a pin of the device's bus has been taken from it since the last reboot.
    void refuse_severed_bus(const std::string& device) const;
    /// Returns the name of the line's holder, if it has one, without claiming the line. lcdfbd's
    /// name is `gpio_consumer`.
    std::optional<std::string> line_consumer(const LineAddress& line) const;
    /// The path of the chip behind a Raspberry Pi's header, if this board has one.
    std::optional<std::string> header_chip() const { return gpio_.header(); }

    struct PwmPin : PwmRoute {
        bool taken_as_gpio = false; ///< If true, only a reboot gives the pin back to the PWM.
    };
    /// Returns the pin of a Raspberry Pi's PWM channel, assuming that its overlay names no other
    /// pin.
    std::optional<PwmPin> pwm_pin(const DimmerSettings& settings) const;
    /// Returns a warning if a key on `line` would take the PWM's pin. Once the key has taken the
    /// pin, the conflict cannot be detected.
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
