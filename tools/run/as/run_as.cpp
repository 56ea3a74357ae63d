#include "as/run_as.hpp"

#include "as/address_check.hpp"
#include "as/emulator.hpp"
#include "as/preloadable.hpp"
#include "environment.hpp"
#include "outcome.hpp"

#include "base/log.hpp"
#include "i2c/server.hpp"

namespace lcdfb::commands {
namespace {

Outcome serve_program(const std::vector<std::string>& command, const ChosenModule& module,
                      Emulator& emulator)
{
    i2c::Bus bus(emulator, module.spec.address);
    i2c::Server server(bus, [&] { emulator.end_transfer(); });
    set_variable(PRELOAD_I2C_VARIABLE, server.name());
    AddressCheck check(command.front(), module, bus.usage());

    Child child(command);
    std::optional<Ending> ending;
    while (!ending) {
        if (emulator.idle(check.due(), {child.fd(), server.fd()}) == child.fd())
            ending = child.wait_for({});
        server.serve();
        check.while_running();
    }
    // Writes through stdio do not wait for the bus, so some may be left.
    while (!child.is_stopping() && server.serve()) {
    }
    check.at_end();
    return {*ending, child.is_stopping()};
}

} // namespace

int run_as(const ChosenModule& module, const Arguments& arguments, proxy::Panel& panel,
           Canvas& canvas)
{
    const std::string& program = arguments.operands.front();
    require_preloadable(program);
    Emulator emulator(module, panel, canvas, arguments.has("--invert"));
    const Outcome outcome = serve_program(arguments.operands, module, emulator);

    return finish_run(outcome, panel, canvas, [&] {
        emulator.take_last();
        if (emulator.has_been_drawn_on() && !emulator.has_been_on())
            log::warning("'{}' wrote to the {} but did not switch it on, so nothing showed; check "
                         "that --as names its module, and that it sets the module up at each start",
                         program, module.name);
        if (arguments.has("--keep"))
            return !emulator.is_blank() || (outcome.ending.succeeded() && emulator.has_been_on());

        canvas.set_cursor(std::nullopt);
        // A real module would have kept it.
        if (outcome.ending.succeeded() && !emulator.is_blank() && ::isatty(STDERR_FILENO) == 1)
            log::info("the picture has gone with the program; add --keep to leave it on the panel");
        return false;
    });
}

} // namespace lcdfb::commands
