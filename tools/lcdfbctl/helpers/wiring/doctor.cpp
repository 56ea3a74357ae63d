#include "commands.hpp"

#include "base/names.hpp"
#include "config/load.hpp"
#include "doctor/examine.hpp"
#include "protocol/socket.hpp"

namespace lcdfb::commands {
namespace {

/// Returns whether all is well.
bool print_findings(std::string_view subject, const doctor::Findings& findings)
{
    const doctor::Report report = doctor::report(subject, findings);
    print(report.text);
    return report.healthy;
}

std::vector<config::PanelConfig> panels_to_examine(const std::vector<config::PanelConfig>& panels,
                                                   const std::optional<std::string>& wanted)
{
    if (!wanted)
        return panels;
    std::vector<std::string> names;
    for (const config::PanelConfig& panel : panels) {
        if (panel.name == lower_case(*wanted))
            return {panel};
        names.push_back(panel.name);
    }
    throw Error("the configuration has no panel '{}'; {}", *wanted, suggest(*wanted, names));
}

int run_doctor(const Arguments& arguments)
{
    const std::string path = arguments.text("--config").value_or(config::default_path);
    port::KernelBoard board;
    const std::vector<config::PanelConfig> panels = config::load(path, &board);
    if (panels.empty())
        throw Error("{} has no panel; add one with `sudo lcdfbctl setup`", path);

    const doctor::Machine machine{.service_groups = doctor::find_service_groups()};
    bool healthy = true;
    for (const config::PanelConfig& panel : panels_to_examine(panels, arguments.panel)) {
        if (print_findings(panel.name, doctor::examine(panel, panels, machine)))
            print(fmt::format("{}: no problem found\n", panel.name));
        else
            healthy = false;
    }
    const bool reachable = print_findings(
        "lcdfbd", doctor::examine_socket(protocol::socket_path(protocol::runtime_dir())));
    return healthy && reachable ? 0 : 1;
}

} // namespace

Command doctor_command()
{
    return {
        {},
        {{"--config", "FILE", fmt::format("The configuration (default {})", config::default_path)}},
        run_doctor};
}

} // namespace lcdfb::commands
