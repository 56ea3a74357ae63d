#pragma once

#include "base/log.hpp"

#include <chrono>
#include <string>

namespace lcdfb::worker {

/// Logs a panel's failures, but only one a minute unless the log is verbose.
class FailureLog {
public:
    explicit FailureLog(std::string panel) : panel_(std::move(panel)) {}

    /// Returns false if the failure was logged only as a debug message.
    bool write(const std::string& cause)
    {
        const auto now = std::chrono::steady_clock::now();
        if (now < quiet_until_) {
            ++left_out_;
            log::debug("panel {}: {}", panel_, cause);
            return false;
        }
        quiet_until_ = now + std::chrono::minutes(1);
        const std::uint64_t count = std::exchange(left_out_, 0);
        log::error("panel {}: {}{}", panel_, cause,
                   count > 0 ? fmt::format(" (and {} more failures before this)", count) : "");
        return true;
    }

private:
    std::string panel_;
    std::chrono::steady_clock::time_point quiet_until_;
    std::uint64_t left_out_ = 0;
};

} // namespace lcdfb::worker
