#pragma once

#include "event/loop.hpp"
#include "server/session.hpp"

namespace lcdfb::lcdproc {

/// Serves one client's socket. It never blocks, and it reads only a little at a time, so that no
/// client can hold up the others.
///
/// If a client reads its replies slowly, its next commands wait. Several real clients never read at
/// all. Their commands are run, and the replies are dropped.
class Connection {
public:
    struct Handlers {
        event::Callback changed; ///< The server may have something new to show.
        event::Callback closed;  ///< May destroy the connection.
    };

    Connection(event::Loop& loop, UniqueFd socket, Server& server, Handlers handlers);

private:
    void on_ready(std::uint32_t events);
    void on_stall();
    void receive();
    void queue(std::string_view line);
    /// Sends the waiting replies. Returns whether the socket took any bytes.
    bool flush();
    void watch();
    void close();

    UniqueFd socket_;
    Handlers handlers_;
    std::string unsent_;
    bool receiving_ = false; ///< While this is set, replies are collected and sent together.
    bool deaf_ = false;      ///< The client does not read, so new replies are dropped.
    event::IoWatch watch_;
    event::Timer stall_;
    std::optional<Session> session_; ///< Empty once only the last replies remain to be sent.
};

} // namespace lcdfb::lcdproc
