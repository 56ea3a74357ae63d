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

/// Takes an answer that nobody waits for any more. It is not called for a refusal.
using LateReply = std::function<void(const Json&)>;

/// A client's Varlink connection. Methods are named without their interface.
class Connection {
public:
    explicit Connection(const std::string& folder = runtime_dir());

    /// If it throws Unanswered, the answer goes to `late`. Until that has come, the same call again
    /// only goes on waiting for it.
    Reply call(std::string_view method, const Json& parameters = Json::object(),
               const Patience& patience = {}, LateReply late = {});
    /// A call that does not wait.
    void post(std::string_view method, const Json& parameters, LateReply late = {});

    /// Whether the daemon owes an answer to an earlier call.
    bool is_behind() const { return !owed_.empty(); }
    /// Reads those answers, and returns whether the last has come by `deadline`.
    bool catch_up(const Patience& patience, std::optional<Deadline> deadline);
    /// The same within the timeout, or it throws Unanswered.
    void settle(const Patience& patience);

    /// The halves of call(), for streams and for callers with a loop of their own.
    void send(std::string_view method, const Json& parameters, bool more = false);
    Reply receive();
    /// Empty if no whole reply has arrived. Drain the replies before polling fd() again.
    std::optional<Reply> try_receive();

    int fd() const { return socket_.get(); }

private:
    struct Message {
        std::string text; ///< Ends with its NUL once all of it has arrived.
        UniqueFd descriptor;

        bool is_whole() const { return text.ends_with('\0'); }
    };

    struct OwedReply {
        std::string call; ///< Empty if it is not to be resumed.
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
    /// When a call began that a signal ended. The next counts from then, so that signals cannot put
    /// the timeout off.
    std::optional<Deadline> interrupted_since_;
};

} // namespace lcdfb::protocol
