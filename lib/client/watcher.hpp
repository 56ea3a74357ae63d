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

/// The daemon's latest report on a panel, from the Watch method.
struct Progress {
    std::int64_t frame = 0;
    std::string state;                ///< Empty until the first report arrives.
    std::optional<std::string> error; ///< The message of the last failure, even if that is over.
    std::vector<std::string> held;
};

/// Follows a panel's state, and which frame has reached its glass. It has a separate connection, so
/// that the client's other calls do not queue behind the Watch call.
class Watcher {
public:
    using Listener = std::function<void(const Progress&)>;

    Watcher(std::string runtime_dir, std::string panel, Listener listener);
    ~Watcher();

    /// The descriptor is readable when update() has work. It stays the same after restart(), and is
    /// not readable while there is no connection.
    int fd() const { return poller_.fd(); }

    /// Reads what the daemon has sent. Throws if the daemon has gone, or if a reload has ended the
    /// panel's surfaces.
    void update();
    const Progress& progress() const { return progress_; }
    /// Whether update() has read anything since the last call.
    bool take_news() { return std::exchange(has_news_, false); }

    /// Returns whether `frame` reaches the glass before the deadline. Throws if the panel or the
    /// daemon fails.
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
