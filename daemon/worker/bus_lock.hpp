#pragma once

#include "config/lines.hpp"

#include <condition_variable>
#include <functional>
#include <map>
#include <mutex>
#include <vector>

namespace lcdfb::worker {

class BusLock;

/// The queue that the BusLocks of all panels share.
class BusQueue {
    friend class BusLock;

    std::mutex mutex_;
    std::condition_variable changed_;
    /// The locks that are held or waiting, in order of arrival.
    std::vector<const BusLock*> locks_;
    std::map<const BusLock*, std::function<void()>> reset_listeners_;
};

/// Lets panels that share a bus or a line use it one at a time, in the order in which they asked.
/// Panels that share nothing never wait for each other.
class BusLock {
public:
    /// `board` is used to look up the panel's lines, and may be null. `panel` must outlive the
    /// lock.
    BusLock(BusQueue& queue, const config::PanelConfig& panel, port::Board* board);

    /// Finds the panel's bus and lines, which is slow. The lock must not be held.
    void look_up();
    void lock();
    void unlock();

    /// Tells the panels that share a bus or a line with this one that its reset line may have been
    /// pulsed.
    void announce_reset() const;
    /// `listener` runs on the thread that calls announce_reset(). Call stop_listening() before this
    /// lock is destroyed.
    void listen_for_resets(std::function<void()> listener);
    void stop_listening();

private:
    BusQueue& queue_;
    const config::PanelConfig& panel_;
    port::Board* board_;
    config::Connections connections_;
};

} // namespace lcdfb::worker
