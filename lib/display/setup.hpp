#pragma once

#include "controller/profile.hpp"
#include "display/frame.hpp"
#include "link/wiring.hpp"
#include "pixel/orientation.hpp"

namespace lcdfb::display {

/// Everything that a Display needs to know about its panel.
struct Setup {
    controller::Profile profile;
    link::Wiring wiring;
    controller::Timing timing;
    pixel::Orientation orientation;
    bool hardware_scroll = true;
};

Geometry geometry_of(const controller::Profile& profile, pixel::Orientation orientation);

} // namespace lcdfb::display
