#pragma once

#include "api/session.hpp"

namespace lcdfb::api {

using Method = void (*)(Session& session, const varlink::Call& call);

/// Finds a method of org.lcdfb.Display by its short name, such as "Commit". Returns null if there
/// is no such method.
Method find_method(std::string_view name);

} // namespace lcdfb::api
