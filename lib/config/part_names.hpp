#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace lcdfb::config {

/// Like suggest(), but for the names of chips and buses. It never treats a different number as a
/// typing mistake, because that number names a different part.
std::string suggest_part(std::string_view name, const std::vector<std::string>& choices);

/// Like suggest_part(), but for an interface. It also recognises the SPI expanders and shift
/// registers that lcdfb does not drive, and says so.
std::string suggest_interface(std::string_view name, const std::vector<std::string>& choices);

} // namespace lcdfb::config
