#include "worker/setup.hpp"

namespace lcdfb::worker {

display::Setup setup_of(const config::PanelConfig& panel)
{
    return {panel.profile, panel.wiring, panel.timing, panel.orientation, panel.hardware_scroll};
}

display::Geometry geometry_of(const config::PanelConfig& panel)
{
    return display::geometry_of(panel.profile, panel.orientation);
}

} // namespace lcdfb::worker
