#include "base/unicode.hpp"
#include "config/modules.hpp"
#include "doctor/examination.hpp"
#include "kernel/dimmer.hpp"
#include "port/pi_header.hpp"

namespace lcdfb::doctor {
namespace {

void check_pwm_pin(Examination& exam, const port::DimmerSettings& settings)
{
    const auto pin = port::KernelBoard(exam.machine.host).pwm_pin(settings);
    if (!pin)
        return;
    exam.note(fmt::format("PWM channel {} reaches GPIO{}, position {} on the header, with {} in "
                          "/boot/firmware/config.txt; after a change from `gpio` to `pwm`, reboot",
                          settings.channel, pin->gpio,
                          port::pi_header::position_of(pin->gpio).value_or(0), pin->overlay));
    if (pin->taken_as_gpio)
        exam.problem(port::describe_pin_taken_from_pwm(pin->gpio));
}

void check_dimmer(Examination& exam)
{
    if (!exam.panel.backlight.is_dimmer())
        return;

    const port::DimmerSettings settings = exam.panel.backlight.dimmer_settings();
    const bool is_pwm = settings.kind == port::DimmerSettings::Kind::pwm;
    check_access(exam, port::find_dimmer(settings, exam.machine.host.sys) +
                           (is_pwm ? "/export" : "/brightness"));
    check_pwm_pin(exam, settings);
}

void note_supply(Examination& exam)
{
    const config::PanelConfig& panel = exam.panel;
    // The note names a voltage only for the module that is known to take it, since that voltage
    // could harm another module.
    if (exam.chip().has_key("booster") && panel.profile.booster == 0)
        exam.note(
            fmt::format("with booster = 0 the glass stays blank unless its LCD supply comes "
                        "from outside; {}{}",
                        panel.module == "MI160160L-G" ? "the MI160160L-G takes 15 V on VLCD"
                                                      : "its datasheet gives the voltage",
                        panel.wiring.pins.power ? "" : "; pins.power can switch that supply"));
    if (panel.wiring.pins.power && panel.on_exit == config::OnExit::keep)
        exam.note("with on_exit = \"keep\", pins.power stays high when the board shuts down; "
                  "remove that key if the glass's supply must go off before the logic's");
    if (const auto advice = config::advise_higher_voltage(panel.module, panel.profile.max_voltage))
        exam.note(fmt::format("max_voltage holds the glass to {} V, which leaves many boards blank "
                              "or faint; {}",
                              panel.profile.max_voltage, *advice));
}

} // namespace

Findings examine(const config::PanelConfig& panel, const std::vector<config::PanelConfig>& panels,
                 const Machine& machine)
{
    Examination exam{panel, panels, machine, {}};
    check_bus(exam);
    check_lines(exam);
    exam.attempt([&] { check_dimmer(exam); });
    note_supply(exam);
    return exam.findings;
}

Report report(std::string_view subject, const Findings& findings)
{
    Report result;
    for (const Finding& finding : findings) {
        const bool problem = finding.kind == Finding::Kind::problem;
        result.text += fmt::format("{}: {}: {}\n", subject, problem ? "problem" : "note",
                                   printable(finding.text));
        result.healthy = result.healthy && !problem;
    }
    return result;
}

} // namespace lcdfb::doctor
