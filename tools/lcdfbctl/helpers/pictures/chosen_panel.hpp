#pragma once

#include "common/command.hpp"

#include "base/names.hpp"
#include "client/client.hpp"

namespace lcdfb::commands {

/// Returns the selected panel of a trace or a configuration, which must have at least one. If no
/// name is selected, there must be exactly one. `source` names the file in error messages.
template <typename Named>
Named chosen_panel(const std::vector<Named>& panels, const proxy::Selection& selection,
                   const std::string& source)
{
    std::vector<std::string> names;
    for (const Named& panel : panels) {
        if (selection.name ? panel.name == lower_case(*selection.name) : panels.size() == 1)
            return panel;
        names.push_back(panel.name);
    }
    if (selection.name)
        throw Error("{}{} has no panel '{}'; {}", selection.from_environment ? "LCDFB_PANEL: " : "",
                    source, *selection.name, suggest(*selection.name, names));
    throw UsageError("{} has {} panels; choose one with -p: {}", source, names.size(),
                     list_choices(names));
}

} // namespace lcdfb::commands
