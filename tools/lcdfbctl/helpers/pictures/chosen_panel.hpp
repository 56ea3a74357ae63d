#pragma once

#include "common/command.hpp"

#include "base/names.hpp"

namespace lcdfb::commands {

/// Picks from the panels of a trace or a configuration, as -p does from the daemon's.
template <typename Named>
Named chosen_panel(const std::vector<Named>& panels, const Arguments& arguments,
                   const std::string& source)
{
    std::vector<std::string> names;
    for (const Named& panel : panels) {
        if (arguments.panel ? panel.name == lower_case(*arguments.panel) : panels.size() == 1)
            return panel;
        names.push_back(panel.name);
    }
    if (names.empty())
        throw Error("{} describes no panel; give --module and --interface instead", source);
    if (arguments.panel)
        throw Error("{} has no panel '{}'; {}", source, *arguments.panel,
                    suggest(*arguments.panel, names));
    throw UsageError("{} has {} panels; choose one with -p: {}", source, names.size(),
                     list_choices(names));
}

} // namespace lcdfb::commands
