#pragma once

#include "client/client.hpp"
#include "common/command.hpp"

namespace lcdfb::commands {

/// Every command begins with a query, which a healthy daemon answers at once.
inline proxy::Client connect()
{
    return proxy::Client(protocol::runtime_dir(), std::chrono::seconds(10));
}

/// A connection, and on it the panel of -p, or else of LCDFB_PANEL, or else the only one.
struct ChosenPanel {
    explicit ChosenPanel(const Arguments& arguments) : panel(client.find_panel(arguments.panel)) {}

    proxy::Client client = connect();
    proxy::Panel& panel;
};

} // namespace lcdfb::commands
