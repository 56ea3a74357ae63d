#include "display/setup.hpp"

namespace lcdfb::display {

Geometry geometry_of(const controller::Profile& profile, pixel::Orientation orientation)
{
    const int levels = profile.chip->levels;
    if (profile.chip->has_cells)
        return {profile.width * text::cell_width, profile.height * text::cell_height, profile.width,
                profile.height, levels};
    const bool turned = orientation.swaps_axes();
    return {.width = turned ? profile.height : profile.width,
            .height = turned ? profile.width : profile.height,
            .levels = levels,
            .paper = profile.chip->paper};
}

} // namespace lcdfb::display
