#pragma once

#include "base/types.hpp"
#include "varlink/connection.hpp"
#include "varlink/failure.hpp"
#include "varlink/parameters.hpp"

namespace lcdfb::varlink {

/// Sends the answer to one call. A method that answers later keeps a copy of its Responder. The
/// client's other calls wait until that answer is sent.
class Responder {
public:
    Responder(Connection& connection, bool oneway) : connection_(&connection), oneway_(oneway) {}

    void reply(const Json& parameters, UniqueFd descriptor = {}) const;
    void fail(const Failure& failure) const;
    /// Sends a reply with `continues` set. A slow client gets only the newest of these replies.
    void update(const Json& parameters) const;
    /// Sends a reply with `continues` set, which no later reply replaces. Returns false if too many
    /// replies are unread.
    [[nodiscard]] bool queue(const Json& parameters) const;

private:
    Connection* connection_;
    bool oneway_;
};

/// One call from a client. It refers to the parsed message, so it is valid only while it is being
/// handled.
struct Call {
    std::string_view method; ///< The full name, including the interface.
    const Json& arguments;
    bool more = false;
    Responder responder;

    std::string_view interface() const { return method.substr(0, method.rfind('.')); }
    std::string_view member() const { return method.substr(method.rfind('.') + 1); }
    Parameters parameters(Names known) const { return {arguments, known}; }
};

/// Serves the methods of org.lcdfb.Display for one client. It lives as long as that client's
/// connection.
class Handler : public Interface {
public:
    /// Answers the call, keeps its responder, or throws a Failure.
    virtual void handle(const Call& call) = 0;
};

/// Returns the text of an error reply, without the NUL that ends it.
std::string error_message(const Failure& failure);

} // namespace lcdfb::varlink
