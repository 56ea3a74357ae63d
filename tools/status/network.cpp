#include "network.hpp"

#include "base/error.hpp"
#include "base/strings.hpp"

#include <arpa/inet.h>
#include <ifaddrs.h>
#include <net/if.h>

#include <array>
#include <cerrno>
#include <climits>
#include <memory>
#include <sstream>

namespace lcdfb::status {
namespace {

/// The bridges of containers keep their addresses when the cable is pulled.
constexpr std::array inner_interfaces{"br-",   "cni",    "docker", "flannel", "lxcbr",
                                      "lxdbr", "podman", "veth",   "virbr"};

/// The lowest metric of the interface's default routes, or INT_MAX if it has none.
int default_metric(const std::string& interface, std::string_view routes)
{
    int lowest = INT_MAX;
    while (!routes.empty()) {
        std::istringstream fields{std::string(take_line(routes))};
        std::string name, skipped, mask;
        int metric = 0;
        fields >> name >> skipped >> skipped >> skipped >> skipped >> skipped >> metric >> mask;
        if (name == interface && mask == "00000000")
            lowest = std::min(lowest, metric);
    }
    return lowest;
}

} // namespace

std::vector<Address> live_addresses()
{
    ifaddrs* first = nullptr;
    if (::getifaddrs(&first) < 0)
        throw Error("cannot list the network addresses: {}", describe_errno(errno));
    const std::unique_ptr<ifaddrs, void (*)(ifaddrs*)> owner(first, ::freeifaddrs);

    std::vector<Address> addresses;
    for (const ifaddrs* each = first; each != nullptr; each = each->ifa_next) {
        const sockaddr* address = each->ifa_addr;
        if (address == nullptr || (each->ifa_flags & (IFF_RUNNING | IFF_LOOPBACK)) != IFF_RUNNING)
            continue;
        const void* bytes = nullptr;
        if (address->sa_family == AF_INET)
            bytes = &reinterpret_cast<const sockaddr_in*>(address)->sin_addr;
        else if (address->sa_family == AF_INET6)
            bytes = &reinterpret_cast<const sockaddr_in6*>(address)->sin6_addr;
        std::array<char, INET6_ADDRSTRLEN> text{};
        // A second address may have a label, such as "eth0:1".
        const std::string name = each->ifa_name;
        if (bytes != nullptr && ::inet_ntop(address->sa_family, bytes, text.data(), text.size()))
            addresses.push_back({name.substr(0, name.find(':')), text.data()});
    }
    return addresses;
}

std::optional<Address> choose_address(const std::vector<Address>& addresses,
                                      std::string_view routes)
{
    std::optional<Address> best;
    std::tuple<bool, bool, int> best_rank;
    for (const Address& address : addresses) {
        const int metric = default_metric(address.interface, routes);
        const bool is_inner = std::ranges::any_of(inner_interfaces, [&](const char* start) {
            return address.interface.starts_with(start);
        });
        if ((is_inner && metric == INT_MAX) || address.text.starts_with("fe80:"))
            continue;
        const std::tuple rank(address.text.starts_with("169.254."),
                              address.text.find(':') != std::string::npos, metric);
        if (!best || rank < best_rank) {
            best = address;
            best_rank = rank;
        }
    }
    return best;
}

} // namespace lcdfb::status
