#pragma once

#include "config/panel.hpp"

#include <string_view>
#include <vector>

namespace lcdfb::config {

struct LineUse {
    std::string role; ///< A key of `pins`, or "backlight", "encoder" or "keys.NAME".
    port::Pin pin;
    bool is_input = false;
};

/// Every GPIO line that the panel drives or reads.
std::vector<LineUse> lines_used(const PanelConfig& panel);

/// "line 25", or "line 'LCD_RESET'".
std::string describe(const port::Pin& pin);

/// A panel's device and lines, in a form that does not depend on how they were spelt.
struct Connections {
    struct Line : LineUse {
        std::string chip;
        port::Pin id; ///< The offset, or a name in lower case that only the board can look up.

        bool is_same_as(const Line& other) const;
    };

    std::string device; ///< With links followed.
    std::vector<Line> lines;

    /// The device without its chip select: "/dev/spidev0", "/dev/i2c-1".
    std::string_view bus() const;
    const Line* find(std::string_view role) const;
    bool shares_bus_with(const Connections& other) const;
    /// Whether they share a bus or a line.
    bool overlaps(const Connections& other) const;
};

/// Asks `board`, which claims nothing. A line that it does not find, or any if it is null, is taken
/// to be named as on a Raspberry Pi.
Connections connections_of(const PanelConfig& panel, port::Board* board);

} // namespace lcdfb::config
