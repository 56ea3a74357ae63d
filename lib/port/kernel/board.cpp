#include "kernel/board.hpp"

#include "base/log.hpp"
#include "kernel/bus_pins.hpp"
#include "kernel/i2c.hpp"
#include "kernel/sysfs.hpp"
#include "port/line_names.hpp"

namespace lcdfb::port {

KernelBoard::KernelBoard(const Host& host)
    : dev_(host.dev), sys_(host.sys), spi_(host.sys),
      gpio_(host.dev, BoardModel(host.sys), host.open_gpio_chip)
{
}

std::unique_ptr<Spi> KernelBoard::open_spi(const SpiSettings& settings)
{
    refuse_severed_bus(settings.device);
    return spi_.open(settings);
}

std::unique_ptr<I2c> KernelBoard::open_i2c(const I2cSettings& settings)
{
    refuse_severed_bus(settings.device);
    return open_i2c_dev(settings, sys_);
}

LineAddress KernelBoard::find_line(const std::string& gpiochip, const Pin& pin,
                                   const std::string& device)
{
    const std::optional<std::string> header = gpio_.header();
    const BusPins bus_pins(header.value_or(""), dev_, sys_);
    LineAddress line;
    try {
        line = gpio_.find_line(gpiochip, pin);
    } catch (const Error&) {
        // On a PC, a configuration that is meant for a Pi can still be checked.
        const std::optional<unsigned> gpio = presumed_header_gpio(gpiochip, pin);
        if (gpio && !header && BoardModel(sys_).may_be_pi())
            bus_pins.refuse_beside(device, *gpio);
        throw;
    }
    if (line.chip == header) {
        bus_pins.refuse_beside(device, line.offset);
        bus_pins.refuse_in_use(line.offset);
    }
    return line;
}

// A pin that still belongs to its bus is reported as an input.
void KernelBoard::refuse_severed_bus(const std::string& device) const
{
    if (!sysfs::exists(device))
        return;
    const std::optional<std::string> header = gpio_.header();
    if (!header)
        return;
    for (const pi_header::BusLine& line : BusPins(*header, dev_, sys_).of_device(device)) {
        if (gpio_.inspect({*header, line.gpio}).is_output)
            throw Reserved("GPIO{}, the {} of {}, has been used as a GPIO, which cuts it off from "
                           "that bus; use it for nothing else, and reboot",
                           line.gpio, line.signal, device);
    }
}

std::unique_ptr<Lines> KernelBoard::request_lines(const std::string& chip,
                                                  std::span<const Output> outputs)
{
    return gpio_.request(chip, outputs);
}

std::unique_ptr<Dimmer> KernelBoard::open_dimmer(const DimmerSettings& settings)
{
    if (const std::optional<PwmPin> pin = pwm_pin(settings); pin && pin->taken_as_gpio)
        log::warning("{}", describe_pin_taken_from_pwm(pin->gpio));
    return open_sysfs_dimmer(settings, sys_);
}

std::optional<std::string> KernelBoard::line_consumer(const LineAddress& line) const
{
    return gpio_.inspect(line).consumer;
}

// A Pi's kernel still reports a released output as an output, but does not report a PWM pin as one.
// So a pin that is an output has been taken from the PWM.
std::optional<KernelBoard::PwmPin> KernelBoard::pwm_pin(const DimmerSettings& settings) const
{
    if (settings.kind != DimmerSettings::Kind::pwm)
        return std::nullopt;
    const std::optional<std::string> header = gpio_.header();
    const std::optional<PwmRoute> route =
        usual_pwm_route(find_dimmer(settings, sys_), settings.channel);
    if (!header || !route)
        return std::nullopt;
    return PwmPin{*route, gpio_.inspect({*header, route->gpio}).is_output};
}

std::optional<std::string> KernelBoard::key_on_pwm_pin(const DimmerSettings& settings,
                                                       const LineAddress& line) const
try {
    const std::optional<PwmPin> pin = pwm_pin(settings);
    if (!pin || pin->gpio != line.offset || line.chip != gpio_.header())
        return std::nullopt;
    return fmt::format("a key on GPIO{} cuts that pin off from the PWM until a reboot; if the "
                       "backlight is on it, give the key another line and reboot",
                       line.offset);
} catch (const Error&) {
    return std::nullopt; // The backlight reports a PWM that is missing.
}

std::string describe_pin_taken_from_pwm(unsigned gpio)
{
    return fmt::format(
        "GPIO{} has been used as a GPIO, which cuts it off from the PWM until a "
        "reboot; if the backlight is on that pin, use it for nothing else and reboot",
        gpio);
}

} // namespace lcdfb::port
