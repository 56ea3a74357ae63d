#pragma once

#include "protocol/connection.hpp"

#include <cstdint>
#include <optional>
#include <string>

namespace lcdfb::abi {

/// Follows one panel's glass on a connection of its own, so that no command queues behind it.
class Watcher {
public:
    Watcher(std::string runtime_dir, std::string panel);

    /// The same over restart(), and quiet while there is no daemon.
    int fd() const { return poller_.get(); }

    /// Whether `frame` reaches the glass in time. Throws if the panel or the daemon fails.
    bool wait(std::int64_t frame, int timeout_ms);

    void restart();

private:
    void read_news();
    void hang_up();

    std::string runtime_dir_;
    std::string panel_;
    UniqueFd poller_;
    std::optional<protocol::Connection> connection_;
    std::int64_t on_glass_ = 0;
    std::optional<std::string> failure_;
};

} // namespace lcdfb::abi
