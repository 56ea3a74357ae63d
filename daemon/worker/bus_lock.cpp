#include "worker/bus_lock.hpp"

#include <algorithm>

namespace lcdfb::worker {

BusLock::BusLock(BusQueue& queue, const config::PanelConfig& panel, port::Board* board)
    : queue_(queue), panel_(panel), board_(board)
{
}

void BusLock::look_up()
{
    connections_ = config::connections_of(panel_, board_);
}

void BusLock::lock()
{
    std::unique_lock guard(queue_.mutex_);
    auto& queue = queue_.locks_;
    queue.push_back(this);
    queue_.changed_.wait(guard, [&] {
        return std::none_of(
            queue.begin(), std::ranges::find(queue, this),
            [this](const BusLock* ahead) { return connections_.overlaps(ahead->connections_); });
    });
}

void BusLock::unlock()
{
    const std::lock_guard guard(queue_.mutex_);
    std::erase(queue_.locks_, this);
    queue_.changed_.notify_all();
}

} // namespace lcdfb::worker
