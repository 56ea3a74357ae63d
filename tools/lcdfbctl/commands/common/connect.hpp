#pragma once

#include "client/client.hpp"
#include "common/command.hpp"

namespace lcdfb::commands {

/// Connects to the daemon, and finds the panel that a command is for. That is the panel that -p
/// names, or else LCDFB_PANEL, or else the only panel.
struct ChosenPanel {
    explicit ChosenPanel(const Arguments& arguments) : panel(client.find_panel(arguments.panel)) {}

    proxy::Client client;
    proxy::Panel& panel;
};

} // namespace lcdfb::commands
