#pragma once

#include "port/board.hpp"

namespace lcdfb::port {

/// CLOCK_MONOTONIC, the clock of std::chrono::steady_clock.
class MonotonicClock final : public Clock {
public:
    Duration now() override;
    void wait_until(Duration time) override;
};

} // namespace lcdfb::port
