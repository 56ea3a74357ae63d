#pragma once

#include "base/log.hpp"
#include "base/names.hpp"
#include "program/failure.hpp"

#include <CLI/CLI.hpp>
#include <lcdfb.hpp>
#include <sysexits.h>

/// This is the part of main() that lcdfb-fbdev and lcdfb-status share. It reads the command line,
/// chooses the panel, and turns an exception into an exit status.
namespace lcdfb::program {

inline client::Panel choose_panel(const client::Client& client,
                                  const std::optional<std::string>& name)
{
    try {
        return client.find_panel(name ? name->c_str() : nullptr);
    } catch (const client::Error& error) {
        if (error.code() != std::errc::no_such_device)
            throw;
        std::vector<std::string> names;
        for (const client::Panel& panel : client.list_panels())
            names.push_back(panel.name());
        if (!name && names.size() > 1)
            throw SetupError("lcdfbd has several panels; choose one with -p: {}",
                             list_choices(names));
        throw SetupError("{}", error.what());
    }
}

/// Reads the command line, calls `serve` with the name from -p, and returns the exit status.
/// `add_options` adds the program's own options to the CLI::App.
int run(const char* name, const char* summary, int argc, char** argv, const auto& add_options,
        const auto& serve)
try {
    constexpr int exit_usage = 2;
    std::optional<std::string> panel;
    CLI::App app(summary, name);
    app.add_option("-p,--panel", panel, "The panel, if there are several")->type_name("NAME");
    add_options(app);
    app.set_version_flag("--version", fmt::format("{} {}", name, LCDFB_VERSION));
    try {
        app.parse(argc, argv);
    } catch (const CLI::Success& request) {
        return app.exit(request);
    } catch (const CLI::ParseError& error) {
        log::error("{}; see `{} --help`", error.what(), name);
        return exit_usage;
    }
    serve(panel);
    return EXIT_SUCCESS;
} catch (const SetupError& error) {
    // This exit status tells systemd that a restart will not help.
    log::error("{}", error.what());
    return EX_CONFIG;
} catch (const std::exception& error) {
    log::error("{}", error.what());
    return EXIT_FAILURE;
}

} // namespace lcdfb::program
