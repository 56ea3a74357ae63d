#pragma once

#include "config/lines.hpp"

#include <condition_variable>
#include <mutex>
#include <vector>

namespace lcdfb::worker {

class BusLock;

/// What the locks of all panels have in common.
class BusQueue {
    friend class BusLock;

    std::mutex mutex_;
    std::condition_variable changed_;
    std::vector<const BusLock*> locks_; ///< Those at work, and those waiting.
};

/// Lets panels that share a bus or a line use it one at a time, in the order in which they asked.
/// Panels that share nothing never wait for each other.
class BusLock {
public:
    /// `board` finds the lines, unless it is null. `panel` must outlive the lock.
    BusLock(BusQueue& queue, const config::PanelConfig& panel, port::Board* board);

    /// Finds the panel's bus and lines, which is slow. The lock must not be held.
    void look_up();
    void lock();
    void unlock();

private:
    BusQueue& queue_;
    const config::PanelConfig& panel_;
    port::Board* board_;
    config::Connections connections_;
};

} // namespace lcdfb::worker
