#pragma once

#include "port/board.hpp"

namespace lcdfb::worker {

/// Wraps another board, and logs each device that one panel opens on it, for `--verbose`.
class LoggingBoard final : public port::Board {
public:
    LoggingBoard(Board& inner, std::string panel) : inner_(inner), panel_(std::move(panel)) {}

    port::Clock& clock() override { return inner_.clock(); }
    port::LineAddress find_line(const std::string& gpiochip, const port::Pin& pin,
                                const std::string& device) override
    {
        return inner_.find_line(gpiochip, pin, device);
    }
    std::unique_ptr<port::Spi> open_spi(const port::SpiSettings& settings) override;
    std::unique_ptr<port::I2c> open_i2c(const port::I2cSettings& settings) override;
    std::unique_ptr<port::Lines> request_lines(const std::string& chip,
                                               std::span<const port::Output> outputs) override;
    std::unique_ptr<port::Dimmer> open_dimmer(const port::DimmerSettings& settings) override;

private:
    Board& inner_;
    std::string panel_;
};

} // namespace lcdfb::worker
