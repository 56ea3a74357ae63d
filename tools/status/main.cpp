#include "program/main.hpp"
#include "base/file.hpp"
#include "service.hpp"

#include <thread>

namespace {

using namespace lcdfb;
using namespace lcdfb::status;
using namespace std::chrono_literals;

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

/// Waits for the daemon for as long as it takes.
Service connect(const std::optional<std::string>& panel, const Settings& settings)
{
    for (bool is_first = true;; is_first = false) {
        try {
            const client::Client client;
            return {client, program::choose_panel(client, panel), settings, Host()};
        } catch (const client::Error& error) {
            const int code = error.code().value();
            const bool is_absent = code == ENOENT || code == ECONNREFUSED;
            if (!is_absent && code != ECONNRESET && code != ETIMEDOUT)
                throw;
            if (is_first)
                log::warning("waiting for lcdfbd: {}", error.what());
            // Under systemd, each connection starts a failing daemon again, so then try less often.
            std::this_thread::sleep_for(is_absent ? 500ms : 3s);
        }
    }
}

} // namespace

int main(int argc, char** argv)
{
    std::optional<std::string> config;
    const auto add_options = [&](CLI::App& app) {
        app.add_option("--config", config, "In place of /etc/lcdfb/status.toml")->type_name("FILE");
    };
    const auto serve = [&](const std::optional<std::string>& panel) {
        connect(panel, load_settings(config)).run();
    };
    return program::run("lcdfb-status",
                        "Shows the board's address, load and time on a panel of lcdfbd.", argc,
                        argv, add_options, serve);
}
