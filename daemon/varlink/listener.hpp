#pragma once

#include "varlink/server.hpp"

namespace lcdfb::varlink {

/// Accepts clients and passes them to the Server. It uses the socket that systemd passed, if there
/// is one. Otherwise it creates a socket at `path`, replacing whatever is there.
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
    /// A spare descriptor. When descriptors have run out, we close it so that we can accept a
    /// client and refuse it.
    UniqueFd spare_;
    event::IoWatch watch_;
    event::Timer pause_;
};

} // namespace lcdfb::varlink
