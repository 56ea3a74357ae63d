#pragma once

#include "kernel/gpio_chip.hpp"

#include <vector>

namespace lcdfb::port {

/// The board's GPIO chips. They are looked up afresh each time, since one may appear late.
class GpioChips {
public:
    GpioChips(std::string dev, OpenGpioChip open) : dev_(std::move(dev)), open_(std::move(open)) {}

    LineAddress find_line(const std::string& gpiochip, const Pin& pin) const;
    std::optional<std::string> consumer(const LineAddress& line) const;
    std::unique_ptr<Lines> request(const std::string& chip, std::span<const Output> outputs) const;

private:
    struct Candidate;
    struct Survey;

    std::unique_ptr<GpioChip> open(const std::string& path) const;
    Survey survey() const;
    Candidate choose(const std::string& gpiochip) const;
    std::optional<LineAddress> find_anywhere(const std::string& name) const;

    std::string dev_;
    OpenGpioChip open_;
};

/// One line that names a line's holder and says how to free it.
std::string describe_busy_line(const LineAddress& line, const std::string& consumer);

} // namespace lcdfb::port
