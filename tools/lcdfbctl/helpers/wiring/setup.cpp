#include "commands.hpp"
#include "common/canvas.hpp"
#include "common/child.hpp"

#include "base/file.hpp"
#include "config/load.hpp"
#include "setup/steps.hpp"

#include <unistd.h>

#include <cstdlib>
#include <iostream>
#include <thread>

namespace lcdfb::commands {
namespace {

void reload_service()
{
    Child systemctl({"systemctl", "reload-or-restart", "lcdfbd"});
    std::optional<Ending> ending;
    while (!ending)
        ending = systemctl.wait_for(std::chrono::seconds(1));
    if (!ending->succeeded())
        throw Error("systemctl could not reload lcdfbd; see `journalctl -u lcdfbd`, or send a "
                    "daemon that you started yourself SIGHUP");
}

/// The daemon reloads some time after systemctl has returned.
proxy::Panel& await_panel(proxy::Client& client, const config::PanelConfig& wanted)
{
    const Deadline deadline = SteadyClock::now() + std::chrono::seconds(20);
    while (SteadyClock::now() < deadline) {
        for (proxy::Panel* panel : client.panels()) {
            if (panel->name() == wanted.name && panel->info().module == wanted.module)
                return *panel;
        }
        std::this_thread::sleep_for(std::chrono::milliseconds(50));
    }
    throw Error("lcdfbd has not taken up panel '{}'; `systemctl status lcdfbd` says why",
                wanted.name);
}

void reload_and_show_card(const config::PanelConfig& panel)
{
    reload_service();
    proxy::Client client;
    Canvas canvas(await_panel(client, panel), Layer::background);
    canvas.draw_test_card();
    canvas.wait();
}

std::optional<std::string> read_typed_line()
{
    std::string line;
    return std::getline(std::cin, line) ? std::optional(line) : std::nullopt;
}

int run_setup(const Arguments& arguments)
{
    const bool for_service = !arguments.has("--config");
    const setup::Choices request{arguments.text("--config").value_or(config::default_path),
                                 arguments.panel, arguments.text("--module"),
                                 arguments.text("--interface")};
    if (request.path.empty())
        throw UsageError("--config is empty; name a file");
    // An installation from source has this folder under its own prefix.
    if (for_service && ::geteuid() == 0)
        make_folders(request.path.substr(0, request.path.rfind('/')));

    setup::Dialogue dialogue{.say = print};
    if (!(request.module && request.interface) && ::isatty(STDIN_FILENO) != 0)
        dialogue.read_line = read_typed_line;
    const std::optional<std::string> name =
        setup::set_up(request, {.service_groups = doctor::find_service_groups()}, dialogue,
                      for_service ? reload_and_show_card : nullptr);
    if (!name)
        return 1;

    if (for_service) {
        const char* const user = std::getenv("SUDO_USER");
        print(fmt::format("\nNow try `sudo lcdfbctl -p {} text Hello`. To do without sudo, run\n"
                          "`sudo usermod -aG lcdfb {}` and log in again.\n",
                          *name, user != nullptr ? user : "$USER"));
    }
    return 0;
}

} // namespace

Command setup_command()
{
    return {{},
            {{"--module", "MODULE", "The module; asked for if not given"},
             {"--interface", "INTERFACE", "How it is connected; asked for if not given"},
             {"--config", "FILE", "Add it to this file, and leave the service alone"}},
            run_setup};
}

} // namespace lcdfb::commands
