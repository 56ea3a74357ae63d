#pragma once

#include "display/frame.hpp"
#include "panel/status.hpp"
#include "sim/module.hpp"

namespace lcdfb::panel {

/// What `sent` should look like on the glass.
Screenshot screenshot_of(const config::Panel& panel, const display::Frame& sent);

/// What a simulated module shows. `sent` only gives names to the custom glyphs that match it.
Screenshot screenshot_of(const config::Panel& panel, const sim::Module& module,
                         const display::Frame& sent);

} // namespace lcdfb::panel
