#pragma once

#include "base/poller.hpp"
#include "i2c/bus_file.hpp"

#include <functional>
#include <map>

namespace lcdfb::i2c {

/// Serves the I2C calls that the preload library sends over a socket. It sleeps for as long as a
/// real bus would be busy, so that a program that never sleeps keeps its usual pace.
class Server {
public:
    /// `on_call` runs each time that the bus is free again.
    Server(Bus& bus, std::function<void()> on_call);

    /// The socket's name, for PRELOAD_I2C_VARIABLE.
    const std::string& name() const { return name_; }
    /// Readable when serve() has work.
    int fd() const { return poller_.fd(); }
    /// Serves calls for as long as they follow each other closely, but only for some milliseconds.
    /// Returns whether there were any.
    bool serve();

private:
    struct Connection {
        UniqueFd socket;
        BusFile file;
    };

    void accept();
    /// Returns false once the program has closed the bus.
    bool serve(Connection& connection);
    void keep_pace();

    Bus& bus_;
    std::function<void()> on_call_;
    UniqueFd listener_;
    std::string name_;
    Poller poller_;
    std::map<int, Connection> connections_;
    std::vector<std::uint8_t> packet_;
    Duration owed_time_{};
};

} // namespace lcdfb::i2c
