#include "base/file.hpp"
#include "base/log.hpp"
#include "base/names.hpp"
#include "service.hpp"

#include <CLI/CLI.hpp>
#include <sysexits.h>

#include <thread>

namespace {

using namespace lcdfb;
using namespace lcdfb::status;
using namespace std::chrono_literals;

constexpr int exit_usage = 2;

/// A failure that starting again will not mend.
class SetupError : public Error {
public:
    using Error::Error;
};

Settings load_settings(const std::optional<std::string>& chosen)
{
    constexpr std::size_t largest = std::size_t{256} * 1024;
    const std::string path = chosen.value_or("/etc/lcdfb/status.toml");
    try {
        return parse_settings(chosen ? read_file(path, largest)
                                     : read_file_if_present(path, largest).value_or(""),
                              path);
    } catch (const Error& error) {
        throw SetupError("{}", error.what());
    }
}

client::Panel choose_panel(const client::Client& client, const std::optional<std::string>& name)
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

/// Waits for the daemon for as long as it takes.
Service connect(const std::optional<std::string>& panel, const Settings& settings)
{
    for (bool is_first = true;; is_first = false) {
        try {
            const client::Client client;
            return {client, choose_panel(client, panel), settings, Host()};
        } catch (const client::Error& error) {
            const int code = error.code().value();
            const bool is_absent = code == ENOENT || code == ECONNREFUSED;
            if (!is_absent && code != ECONNRESET && code != ETIMEDOUT)
                throw;
            if (is_first)
                log::warning("waiting for lcdfbd: {}", error.what());
            // Under systemd each connection starts a daemon that fails, so those must be few.
            std::this_thread::sleep_for(is_absent ? 500ms : 3s);
        }
    }
}

int parse_and_serve(int argc, char** argv)
{
    std::optional<std::string> panel;
    std::optional<std::string> config;
    CLI::App app("Shows the board's address, load and time on a panel of lcdfbd.", "lcdfb-status");
    app.add_option("-p,--panel", panel, "The panel, if there are several")->type_name("NAME");
    app.add_option("--config", config, "In place of /etc/lcdfb/status.toml")->type_name("FILE");
    app.set_version_flag("--version", "lcdfb-status " LCDFB_VERSION);
    try {
        app.parse(argc, argv);
    } catch (const CLI::Success& request) {
        return app.exit(request);
    } catch (const CLI::ParseError& error) {
        log::error("{}; see `lcdfb-status --help`", error.what());
        return exit_usage;
    }
    connect(panel, load_settings(config)).run();
    return EXIT_SUCCESS;
}

} // namespace

int main(int argc, char** argv)
{
    try {
        return parse_and_serve(argc, argv);
    } catch (const SetupError& error) {
        // A status of its own, so that systemd knows that a restart will not help.
        log::error("{}", error.what());
        return EX_CONFIG;
    } catch (const std::exception& error) {
        log::error("{}", error.what());
        return EXIT_FAILURE;
    }
}
