#pragma once

#include "base/poller.hpp"
#include "protocol/patience.hpp"

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace lcdfb::protocol {
class Connection;
}

namespace lcdfb::proxy {

/// What Watch says of a panel.
struct Progress {
    std::int64_t frame = 0;
    std::string state;                ///< Empty until the daemon has said.
    std::optional<std::string> error; ///< Of the last failure, now or earlier.
    std::vector<std::string> held;
};

/// Follows one panel's glass on a connection of its own, so that no command queues behind it.
class Watcher {
public:
    using Listener = std::function<void(const Progress&)>;

    Watcher(std::string runtime_dir, std::string panel, Listener listener);
    ~Watcher();

    /// Readable when update() has work. It survives restart(), and is quiet without a daemon.
    int fd() const { return poller_.fd(); }

    /// Reads what the daemon has sent. Throws if the daemon has gone, or a reload has ended the
    /// panel's surfaces.
    void update();
    const Progress& progress() const { return progress_; }
    /// Whether update() has read anything since the last call.
    bool take_news() { return std::exchange(has_news_, false); }

    /// Whether `frame` reaches the glass in time. Throws if the panel or the daemon fails.
    bool wait(std::int64_t frame, const protocol::Patience& patience, Deadline deadline);

    void restart();
    void hang_up();

private:
    std::string runtime_dir_;
    std::string panel_;
    Listener listener_;
    Poller poller_;
    std::unique_ptr<protocol::Connection> connection_;
    Progress progress_;
    bool has_news_ = false;
};

} // namespace lcdfb::proxy
