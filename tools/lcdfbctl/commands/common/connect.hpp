#pragma once

#include "client/client.hpp"
#include "common/command.hpp"

namespace lcdfb::commands {

/// A connection, and on it the panel of -p, or else of LCDFB_PANEL, or else the only one.
struct ChosenPanel {
    explicit ChosenPanel(const Arguments& arguments) : panel(client.find_panel(arguments.panel)) {}

    proxy::Client client;
    proxy::Panel& panel;
};

} // namespace lcdfb::commands
