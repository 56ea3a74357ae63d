#pragma once

#include "base/types.hpp"

#include <algorithm>

namespace lcdfb::worker {

/// The pause before a device that has failed is tried again. The pause doubles with each failure.
class Backoff {
public:
    /// The pause after one more failure. It stays short while a device is missing that has never
    /// worked, because the boot may be about to create the device, or udev to permit its use.
    Duration after_failure(bool is_missing)
    {
        return pause_ = std::clamp(2 * pause_, shortest,
                                   is_missing && !has_worked_ ? longest_at_boot : longest);
    }

    void note_success()
    {
        pause_ = {};
        has_worked_ = true;
    }

private:
    static constexpr Duration shortest = std::chrono::milliseconds(20);
    static constexpr Duration longest_at_boot = std::chrono::milliseconds(250);
    static constexpr Duration longest = std::chrono::seconds(5);

    Duration pause_{};
    bool has_worked_ = false;
};

} // namespace lcdfb::worker
