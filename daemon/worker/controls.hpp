#pragma once

#include "config/panel.hpp"
#include "display/display.hpp"

#include <optional>
#include <string>
#include <string_view>

namespace lcdfb::worker {

/// A panel's settings that can change while the daemon runs. A field has no effect on a panel that
/// lacks that feature.
struct Controls {
    int contrast = 50;   ///< Percent.
    int backlight = 100; ///< Percent.
    bool power = true;
    bool kept_awake = false; ///< The panel is never darkened automatically.
    bool blanked = false;    ///< `dark_after` or `dark_hours` has put the light out.
    bool invert = false;
    controller::ControlValues values{}; ///< The chip's own settings. They must pass check_drive().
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

/// Describes a control whose value is a number from 0 to `highest`. Only these controls are saved
/// across a restart.
struct NumericControl {
    std::string_view name; ///< In the protocol and in the state file.
    int highest;
    bool exists;
    std::string_view instead;       ///< What to tell the owner of a panel that lacks it.
    int Controls::*field = nullptr; ///< If this is null, the value is Controls::values[index].
    std::size_t index = 0;

    auto& in(auto& controls) const { return field ? controls.*field : controls.values[index]; }
};

/// Returns all numeric controls, including those that this panel lacks.
std::vector<NumericControl> numeric_controls(const config::PanelConfig& panel);

/// Returns the reason why the chip or the glass cannot take Controls::values, if there is one.
std::optional<std::string> check_drive(const config::PanelConfig& panel, const Controls& controls);

/// Returns V0, the voltage that drives the glass, if the chip generates that voltage.
std::optional<double> drive_voltage(const config::PanelConfig& panel, const Controls& controls);

} // namespace lcdfb::worker
