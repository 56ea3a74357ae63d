#pragma once

#include "config/panel.hpp"
#include "kernel/board.hpp"
#include "kernel/i2c.hpp"

#include <sys/types.h>

/// Finds what stands between a configuration and a picture. Claims no line and writes no data.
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

/// What the doctor looks at. Tests point it elsewhere.
struct Machine {
    port::Host host;
    std::function<port::Presence(const std::string& device, std::uint8_t address)> probe_i2c =
        port::probe_i2c;
    std::vector<gid_t> service_groups;
};

/// `panel` is one of `panels`, which may be in its way.
Findings examine(const config::PanelConfig& panel, const std::vector<config::PanelConfig>& panels,
                 const Machine& machine);

/// Whether this user may reach the daemon, if there is one.
Findings examine_socket(const std::string& path);

/// Those of `candidates` that acknowledge. No data byte is sent. An address that cannot be asked,
/// or that a kernel driver owns, is left out.
std::vector<std::uint8_t> answering_addresses(const Machine& machine, const std::string& device,
                                              const std::vector<std::uint8_t>& candidates);

struct Report {
    std::string text; ///< A line for each finding.
    bool healthy = true;
};

Report report(std::string_view subject, const Findings& findings);

} // namespace lcdfb::doctor
