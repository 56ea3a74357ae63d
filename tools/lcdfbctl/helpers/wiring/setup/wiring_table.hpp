#pragma once

#include "setup/catalogue.hpp"

namespace lcdfb::setup {

/// "SPI, 5 signal wires".
std::string describe_interface(const config::PanelConfig& panel);

/// Each of the module's pins with its position on a Raspberry Pi's header, then the example's
/// notes.
std::string wiring_table(const config::PanelConfig& panel, const Example& example);

} // namespace lcdfb::setup
