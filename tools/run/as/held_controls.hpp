#pragma once

#include "client/panel.hpp"

namespace lcdfb::commands {

/// Applies the simulated module's power, backlight and contrast to the panel. It uses holds, so the
/// panel's own settings return when this process ends.
class HeldControls {
public:
    explicit HeldControls(proxy::Panel& panel) : panel_(panel) {}

    /// A switch is 0 or 1. A control that the panel lacks is left out.
    void set(const std::string& control, int value) { wanted_[control] = value; }
    bool has(std::string_view control) const { return wanted_.contains(control); }
    /// Sends what has changed, unless the daemon is away.
    void deliver();
    bool is_delivered() const { return wanted_ == delivered_; }

private:
    void deliver(const std::string& control, int value);

    proxy::Panel& panel_;
    proxy::Controls wanted_;
    proxy::Controls delivered_;
};

} // namespace lcdfb::commands
