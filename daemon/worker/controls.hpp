#pragma once

#include "config/panel.hpp"
#include "display/display.hpp"

#include <optional>
#include <string>
#include <string_view>

namespace lcdfb::worker {

/// What can be changed while the daemon runs. Fields that a panel lacks have no effect.
struct Controls {
    int contrast = 50;   ///< Percent.
    int backlight = 100; ///< Percent.
    bool power = true;
    bool kept_awake = false; ///< Nothing darkens the panel by itself.
    bool blanked = false;    ///< `dark_after` or `dark_hours` has put the light out.
    bool invert = false;
    controller::ControlValues values{}; ///< The chip's own. They must pass check_drive().
    std::optional<controller::CellCursor> cursor;

    bool operator==(const Controls&) const = default;
};

/// The controls that a configuration asks for.
inline Controls configured_controls(const config::PanelConfig& panel)
{
    return {.contrast = panel.contrast,
            .invert = panel.invert,
            .values = controller::control_values(panel.profile)};
}

display::Settings settings_of(const Controls& controls);

/// A control that is a number from 0. These are the ones that are saved.
struct NumericControl {
    std::string_view name; ///< In the protocol and in the state file.
    int highest;
    bool exists;
    std::string_view instead;       ///< What to tell the owner of a panel that lacks it.
    int Controls::*field = nullptr; ///< Without one, it is Controls::values[index].
    std::size_t index = 0;

    auto& in(auto& controls) const { return field ? controls.*field : controls.values[index]; }
};

/// All of them, also those that this panel lacks.
std::vector<NumericControl> numeric_controls(const config::PanelConfig& panel);

/// Why the chip or the glass cannot take Controls::values.
std::optional<std::string> check_drive(const config::PanelConfig& panel, const Controls& controls);

/// V0, where the chip makes it.
std::optional<double> drive_voltage(const config::PanelConfig& panel, const Controls& controls);

} // namespace lcdfb::worker
