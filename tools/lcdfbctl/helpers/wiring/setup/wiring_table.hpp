#pragma once

#include "setup/catalogue.hpp"

namespace lcdfb::setup {

/// Describes the interface for setup's menu, as in "SPI, 5 signal wires".
std::string describe_interface(const config::PanelConfig& panel);

/// Lists each of the module's wires with its position on a Raspberry Pi's header, and then the
/// example's notes. docs/pictures/wiring_data.py reads this text for the manual's diagrams.
std::string wiring_table(const config::PanelConfig& panel, const Example& example);

} // namespace lcdfb::setup
