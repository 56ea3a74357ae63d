#pragma once

#include "base/poll.hpp"
#include "base/types.hpp"

#include <functional>
#include <utility>

namespace lcdfb::worker {

/// Slows a simulated board down to the speed of a real one. The board counts how long its work
/// would take, and the pacer sleeps until that much real time has passed.
class Pacer {
public:
    using SleepUntil = std::function<void(Deadline)>;

    explicit Pacer(SleepUntil sleep_until) : sleep_until_(std::move(sleep_until)) {}

    /// A piece of work begins. The board's clock stands still while the bus is idle.
    void begin(Deadline now, Duration board_time)
    {
        origin_ = now - board_time;
        reached_ = board_time;
    }

    /// Sleeps only if that is worth it, since a GPIO call is far shorter than any sleep.
    void keep_up(Duration board_time)
    {
        if (board_time - reached_ >= std::chrono::milliseconds(1))
            catch_up(board_time);
    }

    /// Every sleep counts from begin(), so one that ends late does not delay the rest.
    void catch_up(Duration board_time)
    {
        if (std::exchange(reached_, board_time) < board_time)
            sleep_until_(origin_ + board_time);
    }

private:
    SleepUntil sleep_until_;
    Deadline origin_;
    Duration reached_{};
};

} // namespace lcdfb::worker
