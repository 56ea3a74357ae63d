#include "daemon/daemon.hpp"

#include "base/log.hpp"
#include "config/lines.hpp"
#include "config/load.hpp"
#include "kernel/board.hpp"
#include "kernel/buses.hpp"
#include "protocol/limits.hpp"

#include <sys/resource.h>
#include <sys/utsname.h>

#include <cerrno>
#include <csignal>

namespace lcdfb::daemon {
namespace {

void prepare_process()
{
    // A closed log or trace pipe, a broken file lease or a file size limit must not end the daemon.
    for (const int signal : {SIGPIPE, SIGIO, SIGXFSZ}) {
        if (std::signal(signal, SIG_IGN) == SIG_ERR)
            throw Error("cannot ignore signal {}: {}", signal, describe_errno(errno));
    }

    // The usual soft limit exists only for select(). Raise it, because it also limits how many
    // descriptors can be on their way to clients.
    rlimit files{};
    const bool known = ::getrlimit(RLIMIT_NOFILE, &files) == 0;
    files.rlim_cur = files.rlim_max;
    if (!known || ::setrlimit(RLIMIT_NOFILE, &files) < 0)
        log::warning("cannot raise the limit on open files: {}", describe_errno(errno));
}

void log_system()
{
    if (utsname system{}; ::uname(&system) == 0)
        log::debug("version {} on Linux {} {}", LCDFB_VERSION, system.release, system.machine);
}

} // namespace

std::vector<config::PanelConfig> load_configuration(const Options& options)
{
    port::KernelBoard board;
    return config::load(options.config_path, options.hardware.simulate ? nullptr : &board);
}

void refuse_reserved(const std::vector<config::PanelConfig>& panels, bool simulate)
{
    port::KernelBoard kernel;
    sim::Board simulator;
    port::Board& board = simulate ? static_cast<port::Board&>(simulator) : kernel;
    for (const config::PanelConfig& panel : panels) {
        const link::Wiring& wiring = panel.wiring;
        const auto check = [&](std::string_view key, const auto& look_up) {
            try {
                look_up();
            } catch (const port::Reserved& error) {
                throw Error("panel {}: {}: {}", panel.name, key, error.what());
            } catch (const Error&) {
                return; // The chip may appear later, or the file may be meant for another board.
            }
        };
        for (const config::LineUse& use : config::lines_used(panel))
            check(use.role, [&] { board.find_line(wiring.gpiochip, use.pin, wiring.device); });
        if (simulate)
            continue;
        check("device", [&] { port::refuse_boot_flash(wiring.device, "/sys"); });
        check("device", [&] { kernel.refuse_severed_bus(wiring.device); });
    }
}

Daemon::Daemon(Options options, const std::vector<config::PanelConfig>& configuration)
    : options_(std::move(options)), terminate_(loop_, SIGTERM, [this] { loop_.quit(); }),
      interrupt_(loop_, SIGINT, [this] { loop_.quit(); }),
      hang_up_(loop_, SIGHUP, [this] { reload(); }), runtime_folder_(options_.runtime_dir),
      folder_watch_(loop_, runtime_folder_.path()), saved_state_(options_.state_dir),
      hardware_(options_.hardware), panels_({.loop = loop_,
                                             .hardware = hardware_,
                                             .saved_state = saved_state_,
                                             .folder_watch = folder_watch_,
                                             .runtime_dir = runtime_folder_.path(),
                                             .state_dir = options_.state_dir,
                                             .simulated = options_.hardware.simulate,
                                             .on_state_change = [this] { publish_status(); }},
                                            options_.config_path),
      server_(loop_, [this] { return std::make_unique<api::Session>(panels_, surfaces_); }),
      systemd_(loop_, [this] { return panels_.longest_job(); })
{
    prepare_process();
    log_system();
    panels_.configure(configuration);
}

void Daemon::run()
{
    {
        // Clients may assume that the framebuffer files exist once they can connect. The
        // constructor has created those files.
        const varlink::Listener listener(loop_, protocol::socket_path(options_.runtime_dir),
                                         server_);
        publish_status();
        systemd_.ready();
        loop_.run();
        // The signal may have overtaken earlier calls and disconnections, so handle those now.
        for (std::size_t count = 0; count < protocol::limits::connections && loop_.step();
             ++count) {
        }
    }
    wait_for_goodbyes();
    systemd_.stopping();
    // This must happen before the clients are dropped. Otherwise `on_exit = "keep"` would keep a
    // picture without their surfaces.
    panels_.shut_down();
}

/// Waits briefly, because a program that is stopped together with the daemon may be about to draw a
/// last picture.
void Daemon::wait_for_goodbyes()
{
    constexpr std::chrono::milliseconds patience{500};

    const auto deadline = std::chrono::steady_clock::now() + patience;
    panels_.keep_layers();
    for (Duration left = patience; left > Duration{} && panels_.may_get_goodbye();
         left = deadline - std::chrono::steady_clock::now())
        loop_.step(left);
}

void Daemon::reload()
{
    systemd_.reloading();
    reload_error_.clear();
    bool loaded = false;
    try {
        const std::vector<config::PanelConfig> configuration = load_configuration(options_);
        loaded = true;
        panels_.configure(configuration);
        log::info("reloaded {}", options_.config_path);
    } catch (const std::exception& error) {
        reload_error_ = fmt::format("reload failed{}: {}",
                                    loaded ? "" : ", so the panels stay as they are", error.what());
        log::error("{}", reload_error_);
    }
    publish_status();
    systemd_.ready();
}

void Daemon::publish_status() const
{
    systemd_.set_status(panels_.summary() + (reload_error_.empty() ? "" : "; ") + reload_error_);
}

} // namespace lcdfb::daemon
