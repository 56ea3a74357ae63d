#pragma once

#include "config/panel.hpp"
#include "kernel/board.hpp"
#include "kernel/i2c.hpp"

#include <sys/types.h>

/// These are the checks of `lcdfbctl doctor`, which find out why a configured panel would show
/// nothing. They claim no GPIO line and write no data.
namespace lcdfb::doctor {

struct Finding {
    enum class Kind {
        problem,
        note, ///< Something that software cannot check.
    };

    Kind kind;
    std::string text; ///< One line, with the fix.
};

using Findings = std::vector<Finding>;

/// The groups of the user that the service runs as. Empty where it is not installed.
std::vector<gid_t> find_service_groups();

/// The board that the checks look at. Tests replace it with a fake one.
struct Machine {
    port::Host host;
    std::function<port::Presence(const std::string& device, std::uint8_t address)> probe_i2c =
        port::probe_i2c;
    std::vector<gid_t> service_groups;
};

/// Checks `panel`, which is one of `panels`. The others are checked for conflicts with it.
Findings examine(const config::PanelConfig& panel, const std::vector<config::PanelConfig>& panels,
                 const Machine& machine);

/// Checks that this user may connect to the daemon, if one is running.
Findings examine_socket(const std::string& path);

/// Returns the addresses in `candidates` at which a device acknowledges. No data byte is sent. An
/// address is left out if it cannot be probed, or if a kernel driver owns it.
std::vector<std::uint8_t> answering_addresses(const Machine& machine, const std::string& device,
                                              const std::vector<std::uint8_t>& candidates);

struct Report {
    std::string text; ///< A line for each finding.
    bool healthy = true;
};

Report report(std::string_view subject, const Findings& findings);

} // namespace lcdfb::doctor
