#include "protocol/socket.hpp"

#include "base/error.hpp"

#include <sys/socket.h>

#include <cstdlib>

namespace lcdfb::protocol {

std::string runtime_dir()
{
    const char* chosen = std::getenv("LCDFB_RUNTIME_DIR");
    return chosen != nullptr && *chosen != '\0' ? chosen : default_runtime_dir;
}

std::string socket_path(const std::string& runtime_dir)
{
    return runtime_dir + "/socket";
}

sockaddr_un socket_address(const std::string& path)
{
    sockaddr_un address{};
    address.sun_family = AF_UNIX;
    if (path.size() >= sizeof address.sun_path)
        throw Error("the socket path {} is longer than {} bytes; choose a shorter runtime folder",
                    path, sizeof address.sun_path - 1);
    path.copy(address.sun_path, path.size());
    return address;
}

} // namespace lcdfb::protocol
