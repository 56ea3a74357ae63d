#include "config/lines.hpp"

#include "doctor/examination.hpp"
#include "kernel/buses.hpp"
#include "port/pi_header.hpp"

namespace lcdfb::doctor {
namespace {

/// The kernel does not mark these as taken, but claiming one cuts it off from its bus. A select
/// is marked, unless an overlay has freed it.
void check_not_a_bus_line(Examination& exam, std::string_view role, unsigned gpio)
{
    for (const config::PanelConfig& user : exam.panels) {
        const std::string node = port::node_name(user.wiring.device, exam.machine.host.sys);
        for (const port::pi_header::BusLine& bus : port::pi_header::bus_lines(node)) {
            if (bus.gpio == gpio && !bus.signal.starts_with("CE"))
                exam.problem(fmt::format("{}: line {} is the {} of {}; choose another pin", role,
                                         gpio, bus.signal, user.wiring.device));
        }
    }
}

} // namespace

void check_lines(Examination& exam)
{
    port::KernelBoard board(exam.machine.host);
    for (const config::LineUse& use : config::lines_used(exam.panel)) {
        exam.attempt([&] {
            const port::LineAddress line = board.find_line(exam.panel.wiring.gpiochip, use.pin);
            check_access(exam, line.chip);

            const auto consumer = board.line_consumer(line);
            if (consumer && *consumer != port::gpio_consumer)
                exam.problem(
                    fmt::format("{}: {}", use.role, port::describe_busy_line(line, *consumer)));
            else if (line.chip == board.header_chip())
                check_not_a_bus_line(exam, use.role, line.offset);
        });
    }
}

} // namespace lcdfb::doctor
