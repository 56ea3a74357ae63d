#pragma once

#include "base/unique_fd.hpp"
#include "protocol/patience.hpp"
#include "protocol/socket.hpp"

#include <nlohmann/json.hpp>

#include <deque>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

namespace lcdfb::protocol {

using Json = nlohmann::json;

struct Reply {
    Json parameters;
    UniqueFd descriptor;
};

/// Receives a reply that no caller is waiting for any more. It is not called for a refusal.
using LateReply = std::function<void(const Json&)>;

/// A client's Varlink connection to lcdfbd. It sends calls and reads their replies. Method names
/// are given without the interface's name.
class Connection {
public:
    explicit Connection(const std::string& folder = runtime_dir());

    /// Sends a call and waits for its reply. If this throws Unanswered, the reply is passed to
    /// `late` when it arrives. Repeating the same call before then sends nothing, and goes on
    /// waiting for that reply. Commit and SetBackground are exceptions, and are sent again after
    /// that reply.
    Reply call(std::string_view method, const Json& parameters = Json::object(),
               const Patience& patience = {}, LateReply late = {});
    /// Sends a call, and does not wait for its reply.
    void post(std::string_view method, const Json& parameters, LateReply late = {});

    /// Whether the daemon owes an answer to an earlier call.
    bool is_behind() const { return !owed_.empty(); }
    /// Reads the replies that the daemon owes. Returns whether all of them arrived by `deadline`.
    bool catch_up(const Patience& patience, std::optional<Deadline> deadline);
    /// Like catch_up(), but waits for up to the timeout, and then throws Unanswered.
    void settle(const Patience& patience);

    /// These are the two halves of call(), for streams of replies and for callers that have their
    /// own event loop.
    void send(std::string_view method, const Json& parameters, bool more = false);
    Reply receive();
    /// Returns nothing if no whole reply has arrived. Read all replies before polling fd() again.
    std::optional<Reply> try_receive();

    int fd() const { return socket_.get(); }

private:
    struct Message {
        std::string text; ///< Ends with its NUL once all of it has arrived.
        UniqueFd descriptor;

        bool is_whole() const { return text.ends_with('\0'); }
    };

    struct OwedReply {
        std::string call; ///< The call's text, or empty if call() must not resume this call.
        LateReply take;
    };

    template <typename Wait>
    void within_timeout(const Patience& patience, const Wait& wait);
    void write(const std::string& message);
    bool has_reply() const { return !received_.empty() && received_.front().is_whole(); }
    bool await_reply(const Patience& patience, std::optional<Deadline> deadline);
    bool read_more();
    void append(std::string_view bytes);
    Reply take_reply();

    UniqueFd socket_;
    std::deque<Message> received_;
    std::deque<OwedReply> owed_;
    /// If a signal interrupted the last call, this is when that call began. The next call's timeout
    /// counts from this time, so that repeated signals cannot postpone the timeout.
    std::optional<Deadline> interrupted_since_;
};

} // namespace lcdfb::protocol
