#pragma once

#include "config/panel.hpp"
#include "sim/module.hpp"

#include <functional>

namespace lcdfb {

/// Converts a panel's configuration into the simulator's description of a module. `offset_of`
/// returns the offset of a GPIO line.
sim::ModuleSpec simulated_module(const config::PanelConfig& panel,
                                 const std::function<unsigned(const port::Pin&)>& offset_of);

} // namespace lcdfb
