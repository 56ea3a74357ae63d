#pragma once

#include "port/board.hpp"

#include <optional>

namespace lcdfb::port {

/// Finds the sysfs folder of a dimmer's PWM chip, LED or backlight, without writing anything. If
/// there is no match, the Error lists the choices.
std::string find_dimmer(const DimmerSettings& settings, const std::string& sys = "/sys");

struct PwmRoute {
    unsigned gpio = 0;
    std::string_view overlay; ///< The line of config.txt that routes the channel to that pin.
};

/// Returns the pin that a Raspberry Pi usually uses for a PWM channel. `chip` is the PWM chip's
/// folder.
std::optional<PwmRoute> usual_pwm_route(const std::string& chip, unsigned channel);

/// The light keeps its brightness until the first set(), and after the dimmer is closed.
std::unique_ptr<Dimmer> open_sysfs_dimmer(const DimmerSettings& settings, const std::string& sys);

} // namespace lcdfb::port
