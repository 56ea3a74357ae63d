#include "commands.hpp"
#include "common/connect.hpp"

#include "base/names.hpp"

namespace lcdfb::commands {
namespace {

int splash(const Arguments& arguments)
{
    const std::string when = lower_case(arguments.operands.front());
    if (when != "start" && when != "stop")
        throw UsageError("splash cannot be '{}'; choose start or stop", when);
    ChosenPanel(arguments).panel.set_splash(
        when == "start" ? proxy::Splash::start : proxy::Splash::stop, arguments.has("--clear"));
    return 0;
}

} // namespace

Command splash_command()
{
    return {{"WHEN", "start or stop", 1, 1},
            {{"--clear", "", "Remove the stored picture instead"}},
            splash};
}

} // namespace lcdfb::commands
