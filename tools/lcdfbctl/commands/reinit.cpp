#include "commands.hpp"
#include "common/connect.hpp"

namespace lcdfb::commands {
namespace {

int reinit(const Arguments& arguments)
{
    const ChosenPanel chosen(arguments);
    chosen.panel.reinit();
    chosen.panel.wait();
    return 0;
}

} // namespace

Command reinit_command()
{
    return {{}, {}, reinit};
}

} // namespace lcdfb::commands
