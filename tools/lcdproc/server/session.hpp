#pragma once

#include "server/server.hpp"
#include "server/translator.hpp"

namespace lcdfb::lcdproc {

/// A client's stream of bytes, in pieces of any size. It is a client for as long as this lasts.
class Session {
public:
    Session(Server& server, Client::Sender sender);
    Session(const Session&) = delete;
    Session& operator=(const Session&) = delete;
    ~Session();

    /// Carries out each line that is now complete. False if the connection is to end.
    bool receive(std::string_view bytes);

private:
    Client::Sender translated(Client::Sender sender);

    Server& server_;
    std::optional<Translator> translator_;
    Client& client_;
    std::string line_;
};

} // namespace lcdfb::lcdproc
