#pragma once

#include "api/session.hpp"
#include "daemon/runtime_folder.hpp"
#include "daemon/systemd_notifier.hpp"
#include "panel/panels.hpp"
#include "protocol/socket.hpp"
#include "varlink/listener.hpp"

namespace lcdfb::daemon {

struct Options {
    std::string config_path;
    std::string runtime_dir = protocol::default_runtime_dir;
    std::string state_dir = "/var/lib/lcdfb";
    worker::Hardware::Options hardware;
};

/// Reads the configuration. Unless the panels are simulated, it also checks their pins against this
/// board.
std::vector<config::PanelConfig> load_configuration(const Options& options);

/// Throws if a panel names a GPIO line or a bus that this board uses itself. The running daemon
/// makes the same check for each panel when it opens that panel's devices.
void refuse_reserved(const std::vector<config::PanelConfig>& panels, bool simulate);

/// Owns all the parts of lcdfbd, and runs them from start to stop. It also sets the process's
/// signal handling and its limit on open files.
class Daemon {
public:
    Daemon(Options options, const std::vector<config::PanelConfig>& configuration);

    /// Serves clients until SIGTERM or SIGINT arrives.
    void run();

private:
    void wait_for_goodbyes();
    void reload();
    void publish_status() const;

    Options options_;
    event::Loop loop_;
    event::SignalWatch terminate_;
    event::SignalWatch interrupt_;
    event::SignalWatch hang_up_;

    RuntimeFolder runtime_folder_;
    panel::FolderWatch folder_watch_;
    state::SavedState saved_state_;
    worker::Hardware hardware_;
    panel::Panels panels_;
    api::SurfaceLedger surfaces_;
    varlink::Server server_;
    SystemdNotifier systemd_;
    std::string reload_error_;
};

} // namespace lcdfb::daemon
