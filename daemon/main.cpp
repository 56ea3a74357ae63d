#include "base/file.hpp"
#include "base/log.hpp"
#include "config/load.hpp"
#include "daemon/daemon.hpp"

#include <CLI/CLI.hpp>
#include <sysexits.h>

namespace {

using namespace lcdfb;

constexpr int exit_usage = 2;

/// The parsed command line.
struct Arguments {
    daemon::Options options{.config_path = config::default_path};
    bool check = false;
    bool verbose = false;
    /// Set if the program should exit at once: after --help, --version or a usage error.
    std::optional<int> exit_status;
};

Arguments parse_arguments(int argc, char** argv)
{
    Arguments arguments;
    daemon::Options& options = arguments.options;

    CLI::App app("Drives small LCD panels for the programs that draw on them.", "lcdfbd");
    app.add_option("--config", options.config_path, "The configuration")
        ->type_name("FILE")
        ->capture_default_str();
    app.add_flag("--simulate", options.hardware.simulate, "Put simulated glass behind every panel");
    app.add_flag("--real-time", options.hardware.real_time,
                 "With --simulate, make each bus as slow as a real one");
    app.add_flag("--check", arguments.check, "Print the resolved configuration and exit");
    app.add_option("--runtime-dir", options.runtime_dir, "For the socket and framebuffer files")
        ->type_name("DIR")
        ->capture_default_str();
    app.add_option("--state-dir", options.state_dir, "For the saved settings")
        ->type_name("DIR")
        ->capture_default_str();
    app.add_option("--trace", options.hardware.trace_path, "Record all bus traffic")
        ->type_name("FILE");
    app.add_flag("--verbose", arguments.verbose, "Log devices, clocks and each recovery step");
    app.set_version_flag("--version", "lcdfbd " LCDFB_VERSION);

    try {
        app.parse(argc, argv);
        if (options.runtime_dir.empty() || options.state_dir.empty())
            throw CLI::ValidationError("--runtime-dir and --state-dir cannot be empty");
        if (options.hardware.real_time && !options.hardware.simulate)
            throw CLI::ValidationError(
                "--real-time slows down a simulated bus, so give --simulate with it");
    } catch (const CLI::Success& request) {
        arguments.exit_status = app.exit(request);
    } catch (const CLI::ParseError& error) {
        log::error("{}; see `lcdfbd --help`", error.what());
        arguments.exit_status = exit_usage;
    }
    return arguments;
}

int check(const daemon::Options& options)
{
    const std::vector<config::PanelConfig> panels = daemon::load_configuration(options);
    daemon::refuse_reserved(panels, options.hardware.simulate);
    write_all(STDOUT_FILENO, "standard output", config::to_toml(panels));
    if (panels.empty())
        log::warning("no panel is configured; add a [panel.NAME] to {}", options.config_path);
    return EXIT_SUCCESS;
}

int serve(const daemon::Options& options)
{
    std::vector<config::PanelConfig> panels;
    try {
        panels = daemon::load_configuration(options);
    } catch (const Error& error) {
        // This exit status tells systemd that a restart will not help.
        log::error("{}", error.what());
        return EX_CONFIG;
    }
    daemon::Daemon(options, panels).run();
    return EXIT_SUCCESS;
}

} // namespace

int main(int argc, char** argv)
{
    try {
        const Arguments arguments = parse_arguments(argc, argv);
        if (arguments.exit_status)
            return *arguments.exit_status;
        log::set_verbose(arguments.verbose);
        return arguments.check ? check(arguments.options) : serve(arguments.options);
    } catch (const std::exception& error) {
        log::error("{}", error.what());
        return EXIT_FAILURE;
    }
}
