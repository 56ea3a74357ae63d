#pragma once

#include "kernel/board_model.hpp"
#include "kernel/gpio_chip.hpp"

#include <vector>

namespace lcdfb::port {

/// Finds and requests lines on the board's GPIO chips. It looks for the chips again on each call,
/// since a chip may appear late.
class GpioChips {
public:
    GpioChips(std::string dev, BoardModel model, OpenGpioChip open)
        : dev_(std::move(dev)), model_(std::move(model)), open_(std::move(open))
    {
    }

    /// Refuses a line that a Raspberry Pi keeps for itself.
    LineAddress find_line(const std::string& gpiochip, const Pin& pin) const;
    GpioLineInfo inspect(const LineAddress& line) const;
    /// The path of the chip behind a Raspberry Pi's header, if there is one.
    std::optional<std::string> header() const;
    std::unique_ptr<Lines> request(const std::string& chip, std::span<const Output> outputs) const;
    std::unique_ptr<GpioInput> request_input(const LineAddress& line) const;

private:
    struct Candidate;
    struct Survey;

    std::unique_ptr<GpioChip> open(const std::string& path) const;
    Survey survey() const;
    Candidate choose(const std::string& gpiochip) const;
    /// Searches every chip if `gpiochip` is empty.
    std::optional<LineAddress> find_by_name(const std::string& gpiochip,
                                            const std::string& name) const;
    [[noreturn]] void fail_to_find(const std::string& gpiochip, const std::string& name) const;
    LineAddress checked(const Candidate& candidate, unsigned offset) const;

    std::string dev_;
    BoardModel model_;
    OpenGpioChip open_;
};

/// Returns a message that names the holder of a busy line, and says how to free the line.
std::string describe_busy_line(const LineAddress& line, const std::string& consumer);

} // namespace lcdfb::port
