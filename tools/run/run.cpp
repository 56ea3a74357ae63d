#include "as/run_as.hpp"
#include "commands.hpp"
#include "common/dither.hpp"
#include "console.hpp"
#include "environment.hpp"
#include "mirror.hpp"
#include "outcome.hpp"
#include "reach.hpp"

namespace lcdfb::commands {
namespace {

/// Returns once the program and all that it started have ended.
Outcome mirror_program(const std::vector<std::string>& command, Mirror& mirror)
{
    const FakeConsole console;
    mirror.device().announce(console.path());
    ReachCheck reach(command.front(), mirror.device());

    Child child(command, PRELOAD_PAN_SIGNAL);
    std::optional<Ending> ending;
    while (!ending) {
        console.drain();
        reach.while_running();
        ending = child.wait_for(mirror.scan());
    }
    reach.at_end();
    return {*ending, child.is_stopping()};
}

int run_on_framebuffer(int depth, const Arguments& arguments, proxy::Panel& panel, Canvas& canvas)
{
    Mirror mirror(canvas, depth, arguments.has("--invert"));
    const Outcome outcome = mirror_program(arguments.operands, mirror);
    return finish_run(outcome, panel, canvas, [&] {
        // A program that failed before it drew, or never had the device, has left nothing to keep.
        const bool drew =
            mirror.take_last() || (outcome.ending.succeeded() && mirror.device().was_opened());
        return arguments.has("--keep") && drew;
    });
}

std::optional<ChosenModule> choose_module(const Arguments& arguments)
{
    if (arguments.has("--as")) {
        if (arguments.has("--depth"))
            throw UsageError(
                "--depth is for a program that draws on /dev/fb0; leave it out with --as");
        return ChosenModule(arguments);
    }
    for (const char* flag : {"--interface", "--backpack"}) {
        if (arguments.has(flag))
            throw UsageError("{} needs --as, with the module that the program drives", flag);
    }
    return std::nullopt;
}

int run_program(const Arguments& arguments)
{
    const int depth = arguments.choice("--depth", {"16", "32"}) == 0U ? 16 : 32;
    const std::optional<scaling::Dither> dither = parse_dither(arguments);
    const std::optional<ChosenModule> module = choose_module(arguments);
    const ChosenPanel chosen(arguments);
    Canvas canvas(chosen.panel, Layer::ordinary, arguments);
    canvas.set_dither(dither);
    const Preload preload;
    return module ? run_as(*module, arguments, chosen.panel, canvas)
                  : run_on_framebuffer(depth, arguments, chosen.panel, canvas);
}

} // namespace

Command run_command()
{
    return {{"PROGRAM", "After --, the program and its arguments", 1, Operands::any},
            {{"--as", "MODULE[@ADDRESS]", "The module that the program drives over I2C itself"},
             {"--interface", "INTERFACE", "With --as: i2c, pcf8574, mcp23008 or mcp23017"},
             {"--backpack", "WIRING", "With --as: the port expander's wiring, as in lcdfb.toml"},
             area_flag(),
             Canvas::order_flag(),
             dither_flag(),
             {"--depth", "BITS", "Bits a pixel: 16, or 32 (the default)"},
             {"--invert", "", "Swap black and white, for programs that draw white on black"},
             {"--keep", "", "Leave the last picture on the panel afterwards"}},
            run_program};
}

} // namespace lcdfb::commands
