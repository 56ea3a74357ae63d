#include "worker/setup.hpp"

namespace lcdfb::worker {

display::Setup setup_of(const config::PanelConfig& panel)
{
    return {panel.profile, panel.wiring, panel.timing, panel.orientation, panel.hardware_scroll};
}

display::Geometry geometry_of(const config::PanelConfig& panel)
{
    const controller::Profile& profile = panel.profile;
    const int levels = profile.chip->levels;
    if (profile.chip->has_cells)
        return {profile.width * text::cell_width, profile.height * text::cell_height, profile.width,
                profile.height, levels};
    const bool turned = panel.orientation.swaps_axes();
    return {.width = turned ? profile.height : profile.width,
            .height = turned ? profile.width : profile.height,
            .levels = levels,
            .paper = profile.chip->paper};
}

} // namespace lcdfb::worker
