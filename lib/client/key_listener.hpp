#pragma once

#include "base/poller.hpp"

#include <cstdint>
#include <deque>
#include <memory>
#include <string>
#include <utility>

namespace lcdfb::protocol {
class Connection;
}

namespace lcdfb::proxy {

class Client;

/// Receives one panel's keys on a separate connection. The client's reconnector opens that
/// connection again after it is lost.
class KeyListener {
public:
    /// Waits until the daemon has begun to send keys, so that no later key is missed.
    KeyListener(Client& client, std::string panel);
    ~KeyListener();

    /// The descriptor is readable when next() has work. It stays the same when the daemon restarts.
    int fd() const { return poller_.fd(); }

    /// Returns the oldest unread key, if there is one. It never waits, and it does not fail if the
    /// daemon is away.
    std::optional<std::string> next();
    /// Like next(), but waits for a key until the deadline. It dispatches the reconnector
    /// meanwhile.
    std::optional<std::string> wait(std::optional<Deadline> deadline);
    /// How many keys the daemon has dropped since the last call, because too many were unread.
    std::uint64_t take_lost() { return std::exchange(lost_, 0); }

    /// Starts listening again, if the connection was lost.
    void restore();

private:
    void receive();

    Client& client_;
    std::string panel_;
    Poller poller_;
    std::unique_ptr<protocol::Connection> connection_;
    std::deque<std::string> keys_;
    std::uint64_t lost_ = 0;
};

} // namespace lcdfb::proxy
