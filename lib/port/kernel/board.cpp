#include "kernel/board.hpp"

#include "kernel/dimmer.hpp"
#include "kernel/i2c.hpp"

namespace lcdfb::port {

KernelBoard::KernelBoard(const Host& host)
    : sys_(host.sys), spi_(host.sys), gpio_(host.dev, host.open_gpio_chip)
{
}

std::unique_ptr<Spi> KernelBoard::open_spi(const SpiSettings& settings)
{
    return spi_.open(settings);
}

std::unique_ptr<I2c> KernelBoard::open_i2c(const I2cSettings& settings)
{
    return open_i2c_dev(settings, sys_);
}

LineAddress KernelBoard::find_line(const std::string& gpiochip, const Pin& pin)
{
    return gpio_.find_line(gpiochip, pin);
}

std::unique_ptr<Lines> KernelBoard::request_lines(const std::string& chip,
                                                  std::span<const Output> outputs)
{
    return gpio_.request(chip, outputs);
}

std::unique_ptr<Dimmer> KernelBoard::open_dimmer(const DimmerSettings& settings)
{
    return open_sysfs_dimmer(settings, sys_);
}

std::optional<std::string> KernelBoard::line_consumer(const LineAddress& line) const
{
    return gpio_.consumer(line);
}

} // namespace lcdfb::port
