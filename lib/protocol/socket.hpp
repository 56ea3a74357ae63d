#pragma once

#include <sys/un.h>

#include <string>
#include <string_view>

namespace lcdfb::protocol {

constexpr std::string_view interface_name = "org.lcdfb.Display";
constexpr const char* default_runtime_dir = "/run/lcdfb";

/// Where clients look for the daemon: LCDFB_RUNTIME_DIR, or the default.
std::string runtime_dir();

std::string socket_path(const std::string& runtime_dir);

/// Throws if the path is too long for a socket.
sockaddr_un socket_address(const std::string& path);

} // namespace lcdfb::protocol
