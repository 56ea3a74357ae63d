#pragma once

#include "base/unique_fd.hpp"
#include "event/loop.hpp"

#include <optional>
#include <string>
#include <string_view>

namespace lcdfb::varlink {

/// Reads one client's calls from its socket, and sends the replies with any descriptors. Each
/// message ends with a NUL.
///
/// Only one call is open at a time, and no call starts while replies are waiting to be sent. Both
/// buffers therefore have a limited size, and a client that does not read stalls only itself.
class Connection {
public:
    /// Receives each message without its NUL. A message that exceeds the size limit arrives
    /// truncated.
    using Receiver = std::function<void(std::string_view message)>;

    /// `on_end` must destroy the connection. Only the event loop calls it, and the methods below
    /// never do.
    Connection(event::Loop& loop, UniqueFd socket, Receiver receiver, event::Callback on_end);

    /// Ends the open call, now or later. An empty reply sends nothing.
    void answer(std::string_view reply, UniqueFd descriptor = {});
    /// Sends a reply that leaves the call open. It replaces an earlier update that is still held
    /// back because the client is slow.
    void update(std::string_view reply);
    /// Queues a reply that leaves the call open. Returns false, and queues nothing, if too many
    /// replies are waiting.
    [[nodiscard]] bool queue(std::string_view reply);
    /// Takes no more calls, and ends once the replies are out.
    void finish() { finishing_ = true; }

private:
    /// An update, or a reply with a descriptor. It is sent on its own, once the client has read
    /// everything before it. A client therefore never has more than one descriptor in flight, and
    /// the read that brings a descriptor ends within the reply that it belongs to.
    struct HeldReply {
        std::string message;
        UniqueFd descriptor;
    };

    void take_turn(std::uint32_t events);
    void run_calls();
    std::optional<std::size_t> next_message();
    std::optional<std::size_t> buffered_message() const;
    void receive();

    void flush_between_turns();
    void flush();
    void send(int descriptor);
    bool client_has_read_all() const;
    void plan_next_turn();

    bool has_output() const { return !unsent_.empty() || held_; }
    bool is_over() const;

    UniqueFd socket_;
    Receiver receiver_;
    event::Callback on_end_;
    event::IoWatch watch_;

    std::string received_;
    std::string unsent_;
    std::optional<HeldReply> held_;

    std::uint32_t seen_ = 0; ///< Epoll events. EPOLLIN stays until the socket is drained.
    bool input_ended_ = false;
    bool finishing_ = false;
    bool call_open_ = false;
    bool in_turn_ = false;
    bool watching_output_ = false;
};

} // namespace lcdfb::varlink
