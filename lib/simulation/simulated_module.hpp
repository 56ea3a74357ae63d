#pragma once

#include "config/panel.hpp"
#include "sim/module.hpp"

#include <functional>

namespace lcdfb {

/// The module that `panel` describes, for the simulator. `offset_of` resolves line names.
sim::ModuleSpec simulated_module(const config::PanelConfig& panel,
                                 const std::function<unsigned(const port::Pin&)>& offset_of);

} // namespace lcdfb
