#include "varlink/server.hpp"

#include "base/log.hpp"
#include "protocol/limits.hpp"
#include "varlink/dispatch.hpp"

#include <sys/socket.h>

#include <cerrno>

namespace lcdfb::varlink {
namespace {

constexpr std::chrono::minutes warning_interval{1};

pid_t peer_process(const UniqueFd& socket)
{
    ucred credentials{};
    socklen_t size = sizeof credentials;
    if (::getsockopt(socket.get(), SOL_SOCKET, SO_PEERCRED, &credentials, &size) < 0)
        throw Error("cannot identify a client: {}", describe_errno(errno));
    return credentials.pid;
}

} // namespace

Server::Server(event::Loop& loop, HandlerFactory make_handler)
    : loop_(loop), make_handler_(std::move(make_handler))
{
}

void Server::admit(UniqueFd socket)
{
    const pid_t process = peer_process(socket);
    const auto held = per_process_.find(process);
    if (held != per_process_.end() && held->second >= protocol::limits::connections_per_process)
        refuse(socket, fmt::format("process {} has {} connections to lcdfbd, which is the limit; "
                                   "close those that it no longer uses",
                                   process, held->second));
    else if (clients_.size() >= protocol::limits::connections)
        refuse(socket, fmt::format("lcdfbd has {} connections, which is the limit; stop some of "
                                   "its clients",
                                   clients_.size()));
    else
        serve(std::move(socket), process);
}

void Server::refuse(const UniqueFd& socket, std::string_view reason)
{
    const std::string message = error_message(Failure(limit_reached, "{}", reason));
    const bool told =
        ::send(socket.get(), message.c_str(), message.size() + 1, MSG_DONTWAIT | MSG_NOSIGNAL) > 0;

    if (const auto now = std::chrono::steady_clock::now(); now >= next_warning_) {
        log::warning("refused a client{}: {}", told ? "" : " that has left since", reason);
        next_warning_ = now + warning_interval;
    }
}

void Server::serve(UniqueFd socket, pid_t process)
{
    // The new client is added to the list only once nothing can throw any more.
    Clients newcomer(1);
    const auto client = newcomer.begin();
    client->process = process;
    client->handler = make_handler_();
    client->connection.emplace(
        loop_, std::move(socket),
        [client](std::string_view message) {
            dispatch(message, *client->connection, *client->handler);
        },
        [this, client] { dismiss(client); });
    ++per_process_[process];
    clients_.splice(clients_.end(), newcomer);
}

void Server::dismiss(Clients::iterator client)
{
    if (--per_process_[client->process] == 0)
        per_process_.erase(client->process);
    clients_.erase(client);
}

} // namespace lcdfb::varlink
