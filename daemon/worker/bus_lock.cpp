#include "worker/bus_lock.hpp"

#include <algorithm>

namespace lcdfb::worker {

BusLock::BusLock(BusQueue& queue, const config::PanelConfig& panel, port::Board* board)
    : queue_(queue), panel_(panel), board_(board)
{
}

void BusLock::look_up()
{
    config::Connections found = config::connections_of(panel_, board_);
    const std::lock_guard guard(queue_.mutex_);
    connections_ = std::move(found);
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

void BusLock::announce_reset() const
{
    const std::lock_guard guard(queue_.mutex_);
    for (const auto& [other, listener] : queue_.reset_listeners_) {
        if (connections_.overlaps(other->connections_))
            listener();
    }
}

void BusLock::listen_for_resets(std::function<void()> listener)
{
    const std::lock_guard guard(queue_.mutex_);
    queue_.reset_listeners_[this] = std::move(listener);
}

void BusLock::stop_listening()
{
    const std::lock_guard guard(queue_.mutex_);
    queue_.reset_listeners_.erase(this);
}

} // namespace lcdfb::worker
