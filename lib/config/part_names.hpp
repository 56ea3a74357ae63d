#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace lcdfb::config {

/// As suggest(), for names in which another number makes another chip or bus. It never takes one
/// number for another.
std::string suggest_part(std::string_view name, const std::vector<std::string>& choices);

/// The same for an interface. It also knows the expanders that we do not drive.
std::string suggest_interface(std::string_view name, const std::vector<std::string>& choices);

} // namespace lcdfb::config
