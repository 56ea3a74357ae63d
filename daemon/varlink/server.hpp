#pragma once

#include "varlink/call.hpp"

#include <sys/types.h>

#include <chrono>
#include <list>
#include <map>
#include <memory>

namespace lcdfb::varlink {

/// Owns the connected clients, and limits their number. Each client has a Connection and a Handler.
class Server {
public:
    using HandlerFactory = std::function<std::unique_ptr<Handler>()>;

    Server(event::Loop& loop, HandlerFactory make_handler);

    /// Starts serving a connected socket, or refuses it if a limit on clients has been reached.
    void admit(UniqueFd socket);
    /// Tells a client why it is turned away.
    void refuse(const UniqueFd& socket, std::string_view reason);

    std::size_t client_count() const { return clients_.size(); }

private:
    struct Client {
        pid_t process = 0;
        std::optional<Connection> connection;
        std::unique_ptr<Handler> handler; ///< Destroyed first, since it may hold a Responder.
    };
    using Clients = std::list<Client>;

    void serve(UniqueFd socket, pid_t process);
    void dismiss(Clients::iterator client);

    event::Loop& loop_;
    HandlerFactory make_handler_;
    Clients clients_;
    std::map<pid_t, std::size_t> per_process_;
    std::chrono::steady_clock::time_point next_warning_;
};

} // namespace lcdfb::varlink
