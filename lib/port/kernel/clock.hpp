#pragma once

#include "port/board.hpp"

namespace lcdfb::port {

/// The real clock. It reads CLOCK_MONOTONIC, as std::chrono::steady_clock does.
class MonotonicClock final : public Clock {
public:
    Duration now() override;
    void wait_until(Duration time) override;
};

} // namespace lcdfb::port
