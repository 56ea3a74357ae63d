#pragma once

#include "base/poll.hpp"
#include "base/unique_fd.hpp"

#include <cstdint>
#include <memory>
#include <optional>
#include <string>

namespace lcdfb::protocol {
class Connection;
}

namespace lcdfb::proxy {

/// Follows one panel's glass on a connection of its own, so that no command queues behind it.
class Watcher {
public:
    Watcher(std::string runtime_dir, std::string panel);
    ~Watcher();

    /// Readable when update() has work. It survives restart(), and is quiet without a daemon.
    int fd() const { return poller_.get(); }

    /// Reads what the daemon has sent, and returns whether there was anything. Throws if the
    /// daemon has gone, or a reload has ended the panel's surfaces.
    bool update();
    const std::string& state() const { return state_; }
    /// Whether anything has failed on the panel, now or earlier.
    bool has_error() const { return error_.has_value(); }

    /// Whether `frame` reaches the glass in time. Throws if the panel or the daemon fails.
    bool wait(std::int64_t frame, Deadline deadline);

    void restart();

private:
    void hang_up();

    std::string runtime_dir_;
    std::string panel_;
    UniqueFd poller_;
    std::unique_ptr<protocol::Connection> connection_;
    std::int64_t frame_ = 0;
    std::string state_;
    std::optional<std::string> error_;
};

} // namespace lcdfb::proxy
