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

/// Reads the configuration, and holds its pins against this board unless it is simulated.
std::vector<config::PanelConfig> load_configuration(const Options& options);

/// Throws if a panel names a line or bus that this board uses itself. The daemon refuses those one
/// panel at a time, as it opens them.
void refuse_reserved(const std::vector<config::PanelConfig>& panels, bool simulate);

/// The whole service, from start to stop. It sets the process's signals and descriptor limit.
class Daemon {
public:
    Daemon(Options options, const std::vector<config::PanelConfig>& configuration);

    /// Until SIGTERM or SIGINT.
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
