#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lcdfb::status {

struct Address {
    std::string interface;
    std::string text;
};

/// The addresses of the interfaces that have a link, except the loopback interface.
std::vector<Address> live_addresses();

/// The address that another machine would most likely use. `routes` is the text of /proc/net/route.
std::optional<Address> choose_address(const std::vector<Address>& addresses,
                                      std::string_view routes);

} // namespace lcdfb::status
