#pragma once

#include "port/board.hpp"

#include <mutex>
#include <vector>

namespace lcdfb::port {

/// Wraps a board so that several panels may request the same line, as when they share a D/C wire.
///
/// The kernel gives a line to only one request. A later request therefore borrows the lines that an
/// earlier request holds, and keeps the earlier request alive. It asks the kernel only for the
/// remaining lines.
class SharingBoard : public Board {
public:
    explicit SharingBoard(Board& inner) : inner_(inner) {}

    std::unique_ptr<Lines> request_lines(const std::string& chip,
                                         std::span<const Output> outputs) override;

    Clock& clock() override { return inner_.clock(); }
    std::unique_ptr<Spi> open_spi(const SpiSettings& settings) override
    {
        return inner_.open_spi(settings);
    }
    std::unique_ptr<I2c> open_i2c(const I2cSettings& settings) override
    {
        return inner_.open_i2c(settings);
    }
    LineAddress find_line(const std::string& gpiochip, const Pin& pin,
                          const std::string& device) override
    {
        return inner_.find_line(gpiochip, pin, device);
    }
    std::unique_ptr<Dimmer> open_dimmer(const DimmerSettings& settings) override
    {
        return inner_.open_dimmer(settings);
    }

private:
    struct SharedRequest;
    class View;

    Board& inner_;
    std::mutex mutex_;
    std::vector<std::weak_ptr<SharedRequest>> requests_;
    std::vector<const View*> views_;
};

} // namespace lcdfb::port
