#pragma once

#include "base/types.hpp"
#include "server/settings.hpp"

namespace lcdfb::lcdproc {

/// Lets the Options menu read and change the panel's controls, such as "contrast". The names are
/// lcdfbd's, and the values are percentages.
class PanelControls : public Interface {
public:
    /// Empty if the panel has no such control.
    virtual std::optional<int> control(std::string_view name) = 0;
    virtual void step_control(std::string_view name, int step) = 0;
};

/// Adds the server's own Options menu, whose items change `settings` and the panel.
void add_options_menu(Item& parent, Settings& settings, PanelControls& panel);

} // namespace lcdfb::lcdproc
