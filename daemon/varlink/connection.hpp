#pragma once

#include "base/unique_fd.hpp"
#include "event/loop.hpp"

#include <optional>
#include <string>
#include <string_view>

namespace lcdfb::varlink {

/// One client's socket: NUL-terminated messages, descriptors and back-pressure.
///
/// One call is open at a time, and none starts while replies are stuck, so both buffers are bounded
/// and a client that does not read only stops itself.
class Connection {
public:
    /// Gets each message without its NUL; one past the size limit comes cut off.
    using Receiver = std::function<void(std::string_view message)>;

    /// `on_end` has to destroy the connection. Only the event loop calls it, never a method below.
    Connection(event::Loop& loop, UniqueFd socket, Receiver receiver, event::Callback on_end);

    /// Ends the open call, now or later. An empty reply sends nothing.
    void answer(std::string_view reply, UniqueFd descriptor = {});
    /// A reply that leaves the call open. It replaces one that the client was too slow for.
    void update(std::string_view reply);
    /// A reply that leaves the call open, and waits its turn. False, with nothing sent, if too many
    /// are waiting.
    [[nodiscard]] bool queue(std::string_view reply);
    /// Takes no more calls, and ends once the replies are out.
    void finish() { finishing_ = true; }

private:
    /// Goes out alone, once the client has read all before it. So a client never keeps more than
    /// one descriptor in flight, and the read that brings one ends in its reply.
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
