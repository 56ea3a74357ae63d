#pragma once

#include "base/types.hpp"
#include "varlink/connection.hpp"
#include "varlink/failure.hpp"
#include "varlink/parameters.hpp"

namespace lcdfb::varlink {

/// The way back to a caller. A method that answers later keeps a copy; until then the client's
/// other calls wait.
class Responder {
public:
    Responder(Connection& connection, bool oneway) : connection_(&connection), oneway_(oneway) {}

    void reply(const Json& parameters, UniqueFd descriptor = {}) const;
    void fail(const Failure& failure) const;
    /// A reply with `continues`. A slow client gets only the newest of these.
    void update(const Json& parameters) const;
    /// A reply with `continues` that no later one replaces. False if too many are unread.
    [[nodiscard]] bool queue(const Json& parameters) const;

private:
    Connection* connection_;
    bool oneway_;
};

struct Call {
    std::string_view method; ///< With its interface.
    const Json& arguments;
    bool more = false;
    Responder responder;

    std::string_view interface() const { return method.substr(0, method.rfind('.')); }
    std::string_view member() const { return method.substr(method.rfind('.') + 1); }
    Parameters parameters(Names known) const { return {arguments, known}; }
};

/// One client's side of org.lcdfb.Display. It lives as long as the connection.
class Handler : public Interface {
public:
    /// Answers the call, keeps its responder, or throws a Failure.
    virtual void handle(const Call& call) = 0;
};

/// An error reply, without its NUL.
std::string error_message(const Failure& failure);

} // namespace lcdfb::varlink
