#pragma once

#include "common/command.hpp"

#include "base/names.hpp"

namespace lcdfb::commands {

/// Returns the panel of a trace or a configuration that -p names. Without -p, there must be exactly
/// one panel. `source` names the file in error messages.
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
