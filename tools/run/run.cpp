#include "commands.hpp"
#include "common/child.hpp"
#include "console.hpp"
#include "mirror.hpp"
#include "reach.hpp"

#include "base/log.hpp"

namespace lcdfb::commands {
namespace {

/// Returns once the program and all that it started have ended.
Ending mirror_program(const std::vector<std::string>& command, Mirror& mirror)
{
    const FakeConsole console;
    mirror.device().announce(console.path());
    ReachCheck reach(command.front(), mirror.device());

    std::optional<Ending> ending;
    for (Child child(command, PRELOAD_PAN_SIGNAL); !ending;) {
        console.drain();
        reach.while_running();
        ending = child.wait_for(mirror.scan());
    }
    reach.at_end();
    return *ending;
}

int run_program(const Arguments& arguments)
{
    const int depth = arguments.choice("--depth", {"16", "32"}) == 0U ? 16 : 32;
    const ChosenPanel chosen(arguments);
    Mirror mirror(chosen.panel, parse_area(arguments, chosen.panel.info()), depth,
                  arguments.has("--invert"));
    const Ending ending = mirror_program(arguments.operands, mirror);

    try {
        // A program that failed before it drew, or never had the device, has left nothing to keep.
        const bool drew =
            mirror.take_last() || (ending.succeeded() && mirror.device().was_opened());
        mirror.finish(arguments.has("--keep") && drew);
    } catch (const Error& error) {
        if (ending.succeeded())
            throw;
        log::error("{}", error.what());
    }
    return ending.repeat();
}

} // namespace

Command run_command()
{
    return {{"PROGRAM", "After --, the program and its arguments", 1, Operands::any},
            {area_flag(),
             {"--depth", "BITS", "Bits a pixel: 16, or 32 (the default)"},
             {"--invert", "", "Swap black and white, for programs that draw white on black"},
             {"--keep", "", "Leave the last picture on the panel afterwards"}},
            run_program};
}

} // namespace lcdfb::commands
