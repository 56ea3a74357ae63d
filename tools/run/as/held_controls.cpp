#include "as/held_controls.hpp"

#include "client/client.hpp"

namespace lcdfb::commands {

void HeldControls::deliver()
{
    for (const auto& wish : wanted_) {
        const auto known = delivered_.find(wish.first);
        if (known != delivered_.end() && known->second == wish.second)
            continue;
        if (panel_.client().reconnector().attempt([&] { deliver(wish.first, wish.second); }))
            delivered_[wish.first] = wish.second;
    }
}

void HeldControls::deliver(const std::string& control, int value)
{
    if (!panel_.status().control(control))
        return;
    if (control == "contrast" || value == 0)
        return panel_.hold(control, value);

    // If the panel is lit already, "on" leaves it as its owner has set it. A hold would disable
    // `idle_off`, and would override a dimmed backlight.
    panel_.release(control);
    if (panel_.control(control) == 0)
        panel_.hold(control, proxy::is_switch(control) ? 1 : 100);
}

} // namespace lcdfb::commands
