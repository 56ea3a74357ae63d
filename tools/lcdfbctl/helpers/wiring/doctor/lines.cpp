#include "config/lines.hpp"

#include "doctor/examination.hpp"

namespace lcdfb::doctor {

void check_lines(Examination& exam)
{
    const link::Wiring& wiring = exam.panel.wiring;
    port::KernelBoard board(exam.machine.host);
    for (const config::LineUse& use : config::lines_used(exam.panel)) {
        try {
            const port::LineAddress line = board.find_line(wiring.gpiochip, use.pin, wiring.device);
            // Another panel's bus may be off now, but its pins are refused all the same.
            for (const config::PanelConfig& other : exam.panels) {
                if (other.wiring.device != wiring.device)
                    board.find_line(wiring.gpiochip, use.pin, other.wiring.device);
            }
            check_access(exam, line.chip);

            if (const config::Backlight& light = exam.panel.backlight;
                use.is_input && light.is_dimmer()) {
                if (const auto clash = board.key_on_pwm_pin(light.dimmer_settings(), line))
                    exam.problem(*clash);
            }

            const auto consumer = board.line_consumer(line);
            if (consumer && *consumer != port::gpio_consumer)
                exam.problem(
                    fmt::format("{}: {}", use.role, port::describe_busy_line(line, *consumer)));
        } catch (const port::Reserved& error) {
            exam.problem(fmt::format("{}: {}", use.role, error.what()));
        } catch (const Error& error) {
            exam.problem(error.what());
        }
    }
}

} // namespace lcdfb::doctor
