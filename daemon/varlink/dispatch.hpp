#pragma once

#include "varlink/call.hpp"

namespace lcdfb::varlink {

/// Takes one message to `handler`, or to org.varlink.service. A message that is not a Varlink call
/// gets an error and ends the connection.
void dispatch(std::string_view message, Connection& connection, Handler& handler);

} // namespace lcdfb::varlink
