#include "as/run_as.hpp"

#include "as/emulated_module.hpp"
#include "as/mismatch_check.hpp"
#include "as/preloadable.hpp"
#include "environment.hpp"
#include "outcome.hpp"

#include "base/log.hpp"
#include "i2c/server.hpp"

namespace lcdfb::commands {
namespace {

Outcome serve_program(const std::vector<std::string>& command, const ChosenModule& module,
                      EmulatedModule& emulated)
{
    i2c::Bus bus(emulated, module.spec.address);
    i2c::Server server(bus, [&] { emulated.end_transfer(); });
    set_variable(PRELOAD_I2C_VARIABLE, server.name());
    MismatchCheck check(command.front(), module, bus.usage(), emulated);

    Child child(command);
    std::optional<Ending> ending;
    while (!ending) {
        if (emulated.idle(check.due(), {child.fd(), server.fd()}) == child.fd())
            ending = child.wait_for({});
        server.serve();
        check.while_running();
    }
    // Writes through stdio do not wait for the bus, so some may be left.
    while (!child.is_stopping() && server.serve()) {
    }
    emulated.take_last();
    check.at_end();
    return {*ending, child.is_stopping()};
}

} // namespace

int run_as(const ChosenModule& module, const Arguments& arguments, proxy::Panel& panel,
           Canvas& canvas)
{
    require_preloadable(arguments.operands.front());
    EmulatedModule emulated(module, arguments, panel, canvas);
    const Outcome outcome = serve_program(arguments.operands, module, emulated);

    return finish_run(outcome, panel, canvas, [&] {
        if (arguments.has("--keep"))
            return !emulated.is_blank() || (outcome.ending.succeeded() && emulated.has_been_on());

        canvas.set_cursor(std::nullopt);
        // A real module would have kept the picture, so the user may expect it to stay.
        if (outcome.ending.succeeded() && !emulated.is_blank() && ::isatty(STDERR_FILENO) == 1)
            log::info("the picture has gone with the program; add --keep to leave it on the panel");
        return false;
    });
}

} // namespace lcdfb::commands
