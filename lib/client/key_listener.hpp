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

/// Receives one panel's keys on a connection of its own. The client's reconnector renews that.
class KeyListener {
public:
    /// No key is missed once it has returned.
    KeyListener(Client& client, std::string panel);
    ~KeyListener();

    /// Readable when next() has work. It stays the same over a restart of the daemon.
    int fd() const { return poller_.fd(); }

    /// The oldest key that has come. It never waits, and a daemon that is away is no error.
    std::optional<std::string> next();
    /// The same, but it dispatches the reconnector until a key or the deadline comes.
    std::optional<std::string> wait(std::optional<Deadline> deadline);
    /// How many keys the daemon has dropped since the last call, because too many were unread.
    std::uint64_t take_lost() { return std::exchange(lost_, 0); }

    /// Listens again, unless it still does.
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
