#pragma once

#include "event/loop.hpp"

#include <string>

namespace lcdfb::daemon {

/// Tells systemd the daemon's state, and feeds systemd's watchdog. Without systemd, it does nothing
/// and runs no timer.
class SystemdNotifier {
public:
    /// `longest_job` returns how long the slowest worker has been busy with its present job on the
    /// bus. Once that exceeds the watchdog's interval, the watchdog is no longer fed.
    SystemdNotifier(event::Loop& loop, std::function<Duration()> longest_job);

    void ready() const;
    void reloading() const;
    void stopping() const;
    void set_status(std::string_view status) const;

private:
    void notify(const std::string& message) const;
    void feed_watchdog();

    std::function<Duration()> longest_job_;
    bool listening_;
    Duration watchdog_interval_{};
    event::Timer timer_;
};

} // namespace lcdfb::daemon
