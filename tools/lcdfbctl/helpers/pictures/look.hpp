#pragma once

#include "client/panel.hpp"

namespace lcdfb::commands {

/// Draws a screenshot as the eye would see the glass: enlarged, with gaps between the dots and
/// between the cells, and with the effects of contrast, backlight and power. The grays come from a
/// simple model, and were not measured on real glass.
pixel::Image look_of(const proxy::Screenshot& shot, const proxy::PanelInfo& panel,
                     const proxy::Status& status);

} // namespace lcdfb::commands
