#pragma once

#include "config/panel.hpp"

namespace lcdfb::worker {

/// Returns the fraction of full light that the eye sees as `percent` brightness. This is the
/// inverse of CIE lightness.
double light_for(int percent);

/// Sets a backlight that is wired to the board. It uses a GPIO line, a PWM channel, or a device of
/// the kernel's LED or backlight class.
class Backlight {
public:
    Backlight(port::Board& board, const config::PanelConfig& panel);

    /// Opens the device when it is first needed, and again after a failure.
    void set(int percent);

private:
    void set_line(bool on);
    void set_dimmer(double light);

    port::Board& board_;
    config::Backlight config_;
    std::string gpiochip_;
    std::string device_;
    std::unique_ptr<port::Lines> line_;
    std::unique_ptr<port::Dimmer> dimmer_;
};

} // namespace lcdfb::worker
