#pragma once

#include "base/types.hpp"
#include "server/settings.hpp"

namespace lcdfb::lcdproc {

/// The panel's own settings, in percent and by lcdfbd's names.
class PanelControls : public Interface {
public:
    /// Empty if the panel has no such control.
    virtual std::optional<int> control(std::string_view name) = 0;
    virtual void step_control(std::string_view name, int step) = 0;
};

/// The server's own submenu, whose items change `settings` and the panel.
void add_options_menu(Item& parent, Settings& settings, PanelControls& panel);

} // namespace lcdfb::lcdproc
