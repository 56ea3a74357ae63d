#include "commands.hpp"
#include "common/connect.hpp"

#include "base/names.hpp"

#include <algorithm>

namespace lcdfb::commands {
namespace {

int fault(const Arguments& arguments)
{
    const std::vector<std::string> faults{"unplug", "plug", "brown-out"};
    std::string name = lower_case(arguments.operands.front());
    if (std::ranges::count(faults, name) == 0)
        throw UsageError("there is no fault '{}'; {}", name, suggest(name, faults));
    std::ranges::replace(name, '-', '_');
    ChosenPanel(arguments).panel.simulate_fault(name);
    return 0;
}

} // namespace

Command fault_command()
{
    return {{"FAULT", "unplug, plug or brown-out", 1, 1}, {}, fault};
}

} // namespace lcdfb::commands
