#pragma once

#include "base/error.hpp"
#include "base/log.hpp"

#include <chrono>
#include <utility>

namespace lcdfb::commands {

/// Catches the errors from a panel that has been lost, and warns once, so that the program can keep
/// running.
class PanelTrouble {
public:
    static constexpr std::chrono::seconds retry_time{1};

    /// Returns false if `action` throws an Error.
    bool attempt(const auto& action)
    {
        try {
            action();
            failing_ = false;
        } catch (const Error& error) {
            if (!std::exchange(failing_, true))
                log::warning("{} (trying every second)", error.what());
        }
        return !failing_;
    }

private:
    bool failing_ = false;
};

} // namespace lcdfb::commands
