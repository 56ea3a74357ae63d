#pragma once

#include "setup/catalogue.hpp"

namespace lcdfb::setup {

/// "SPI, 5 signal wires".
std::string describe_interface(const config::Panel& panel);

/// Each of the module's pins with its position on a Raspberry Pi's header, then the example's
/// notes.
std::string wiring_table(const config::Panel& panel, const Example& example);

} // namespace lcdfb::setup
