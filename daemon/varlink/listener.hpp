#pragma once

#include "varlink/server.hpp"

namespace lcdfb::varlink {

/// The listening socket: the one that systemd passed, or else our own in place of whatever is at
/// `path`.
class Listener {
public:
    Listener(event::Loop& loop, const std::string& path, Server& server);
    Listener(const Listener&) = delete;
    Listener& operator=(const Listener&) = delete;
    ~Listener();

private:
    UniqueFd open_socket(const std::string& path);
    void accept_client();
    UniqueFd accept() const;
    bool refuse_with_spare();

    Server& server_;
    std::string own_path_; ///< Empty if the socket is systemd's.
    UniqueFd socket_;
    UniqueFd spare_; ///< Given up to say no to a client when descriptors have run out.
    event::IoWatch watch_;
    event::Timer pause_;
};

} // namespace lcdfb::varlink
