#pragma once

#include "server/server.hpp"
#include "server/translator.hpp"

namespace lcdfb::lcdproc {

/// Splits one client's bytes into lines, and runs them as commands. The client is registered with
/// the server for as long as its Session exists.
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
