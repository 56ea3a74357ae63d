#pragma once

#include "config/panel.hpp"

#include <string_view>
#include <vector>

namespace lcdfb::config {

/// A GPIO line, and what a panel uses it for.
struct LineUse {
    std::string role; ///< A key of `pins`, or "backlight", "encoder" or "keys.NAME".
    port::Pin pin;
    bool is_input = false;
};

/// Every GPIO line that the panel drives or reads.
std::vector<LineUse> lines_used(const PanelConfig& panel);

/// Names a pin for a message, such as "line 25" or "line 'LCD_RESET'".
std::string describe(const port::Pin& pin);

/// A panel's device and GPIO lines, in a form that does not depend on how the user spelt them.
/// Comparing two panels' connections shows what the panels share.
struct Connections {
    struct Line : LineUse {
        std::string chip;
        port::Pin id; ///< The offset, or a name in lower case that only the board can look up.

        bool is_same_as(const Line& other) const;
    };

    std::string device; ///< The path, with symbolic links resolved.
    std::vector<Line> lines;

    /// The device without its chip select: "/dev/spidev0", "/dev/i2c-1".
    std::string_view bus() const;
    const Line* find(std::string_view role) const;
    bool shares_bus_with(const Connections& other) const;
    /// Whether the two panels share a bus or a line.
    bool overlaps(const Connections& other) const;
};

/// Looks the panel's lines up on `board`, without claiming them. If `board` is null or does not
/// know a line, that line's name is read as it would be on a Raspberry Pi.
Connections connections_of(const PanelConfig& panel, port::Board* board);

} // namespace lcdfb::config
