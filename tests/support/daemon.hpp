#pragma once

#include "support/files.hpp"
#include "support/process.hpp"

#include <optional>

namespace lcdfb::test {

/// Returns a `[panel.NAME]` table for the st7565r, st7528, st7529, st7920, ks0073 or ssd1306. The
/// panel is named after its controller. Each panel has its own wires, so several tables can be
/// joined in one configuration. Keys that are appended belong to the last table.
std::string panel_config(std::string_view controller);

/// Runs the real lcdfbd for a test, with its configuration, socket and state in a temporary folder.
class Daemon {
public:
    explicit Daemon(std::string_view configuration, Arguments flags = {"--simulate"});

    /// Returns once the socket takes connections.
    void start();
    /// Sends SIGTERM and waits.
    Outcome stop();
    /// Replaces the configuration and sends SIGHUP, but does not wait for the reload.
    void send_reload(std::string_view configuration);

    Process& process() { return *process_; }
    const TempDir& folder() const { return folder_; }
    std::string config_path() const { return folder_ / "lcdfb.toml"; }
    std::string runtime_dir() const { return folder_ / "run"; }
    std::string state_dir() const { return folder_ / "state"; }
    /// Returns the environment that a client needs to find this daemon.
    Arguments environment() const { return {"LCDFB_RUNTIME_DIR=" + runtime_dir()}; }

    /// Runs lcdfbctl against this daemon.
    Outcome ctl(Arguments arguments, std::string_view input = {},
                Arguments more_environment = {}) const;
    /// Returns the picture that `lcdfbctl screenshot` saves.
    pixel::Image glass(const std::string& panel) const;

private:
    TempDir folder_;
    Arguments flags_;
    std::optional<Process> process_;
};

} // namespace lcdfb::test
