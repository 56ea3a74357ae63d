#pragma once

#include "config/panel.hpp"
#include "display/frame.hpp"
#include "display/setup.hpp"

namespace lcdfb::worker {

display::Setup setup_of(const config::PanelConfig& panel);
display::Geometry geometry_of(const config::PanelConfig& panel);

} // namespace lcdfb::worker
