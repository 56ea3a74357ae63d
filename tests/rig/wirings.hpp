#pragma once

#include <ostream>
#include <string>
#include <vector>

namespace lcdfb::test {

struct WiringCase {
    std::string name; ///< "st7565r_spi4"
    std::string keys; ///< The body of its `[panel.NAME]`.
};

inline std::ostream& operator<<(std::ostream& out, const WiringCase& wiring)
{
    return out << wiring.name;
}

/// Every controller on each of its interfaces, with the variants that take other code paths.
const std::vector<WiringCase>& all_wirings();
const WiringCase& wiring_named(std::string_view name);

} // namespace lcdfb::test
