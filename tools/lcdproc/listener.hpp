#pragma once

#include "event/loop.hpp"

#include <string>
#include <vector>

namespace lcdfb::lcdproc {

struct Endpoint {
    std::string host;
    int port = 0;

    bool operator==(const Endpoint&) const = default;
};

/// Parses "ADDRESS:PORT". An IPv6 address must be in brackets.
Endpoint parse_endpoint(const std::string& text);
std::string to_string(const Endpoint& endpoint);

/// Empty unless systemd has passed sockets.
std::vector<UniqueFd> activated_sockets();
/// Opens a listening socket for each address that the endpoint's host name resolves to.
std::vector<UniqueFd> listen_on(const Endpoint& endpoint);
Endpoint endpoint_of(const UniqueFd& socket);

/// Accepts clients on one listening socket, and passes each new connection to `admit`.
class Listener {
public:
    Listener(event::Loop& loop, UniqueFd socket, std::function<void(UniqueFd)> admit);

private:
    void accept_client();

    UniqueFd socket_;
    std::function<void(UniqueFd)> admit_;
    event::IoWatch watch_;
    event::Timer pause_;
};

} // namespace lcdfb::lcdproc
