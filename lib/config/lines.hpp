#pragma once

#include "config/panel.hpp"

#include <string_view>
#include <vector>

namespace lcdfb::config {

struct LineUse {
    std::string_view role; ///< A key of `pins`, or "backlight".
    port::Pin pin;
};

/// Every GPIO line that the panel drives.
std::vector<LineUse> lines_used(const Panel& panel);

/// "line 25", or "line 'LCD_RESET'".
std::string describe(const port::Pin& pin);

} // namespace lcdfb::config
