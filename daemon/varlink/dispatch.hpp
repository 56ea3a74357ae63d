#pragma once

#include "varlink/call.hpp"

namespace lcdfb::varlink {

/// Parses one message and passes the call to `handler`, or answers it if it is for
/// org.varlink.service. A message that is not a Varlink call gets an error, and ends the
/// connection.
void dispatch(std::string_view message, Connection& connection, Handler& handler);

} // namespace lcdfb::varlink
