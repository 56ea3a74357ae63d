#include "commands.hpp"
#include "common/child.hpp"
#include "common/dither.hpp"
#include "console.hpp"
#include "mirror.hpp"
#include "reach.hpp"

#include "base/log.hpp"

namespace lcdfb::commands {
namespace {

struct Outcome {
    Ending ending;
    bool told_to_stop = false;
};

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

bool daemon_answers(proxy::Panel& panel)
{
    return panel.client().reconnector().attempt([&] { panel.status(); });
}

int run_program(const Arguments& arguments)
{
    const int depth = arguments.choice("--depth", {"16", "32"}) == 0U ? 16 : 32;
    const std::optional<scaling::Dither> dither = parse_dither(arguments);
    const ChosenPanel chosen(arguments);
    Canvas canvas(chosen.panel, Layer::ordinary, arguments);
    canvas.set_dither(dither);
    Mirror mirror(canvas, depth, arguments.has("--invert"));
    const auto [ending, told_to_stop] = mirror_program(arguments.operands, mirror);

    try {
        // A program that failed before it drew, or never had the device, has left nothing to keep.
        const bool drew =
            mirror.take_last() || (ending.succeeded() && mirror.device().was_opened());
        const bool keeps = arguments.has("--keep") && drew;
        // Whoever sent the signal must not have to wait for a daemon that hangs or is away.
        if (told_to_stop && !daemon_answers(chosen.panel)) {
            if (keeps)
                throw Error("the picture is not kept, as lcdfbd does not answer; see "
                            "`systemctl status lcdfbd`");
        } else if (keeps) {
            canvas.keep();
        } else {
            canvas.wait();
        }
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
             Canvas::order_flag(),
             dither_flag(),
             {"--depth", "BITS", "Bits a pixel: 16, or 32 (the default)"},
             {"--invert", "", "Swap black and white, for programs that draw white on black"},
             {"--keep", "", "Leave the last picture on the panel afterwards"}},
            run_program};
}

} // namespace lcdfb::commands
