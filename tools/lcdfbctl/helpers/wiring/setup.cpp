#include "commands.hpp"
#include "common/canvas.hpp"
#include "common/child.hpp"
#include "common/own_files.hpp"

#include "base/file.hpp"
#include "config/load.hpp"
#include "setup/status_service.hpp"
#include "setup/steps.hpp"

#include <unistd.h>

#include <cstdlib>
#include <iostream>
#include <thread>

namespace lcdfb::commands {
namespace {

bool systemctl(const std::string& action, const std::string& unit)
{
    Child child({"systemctl", action, unit});
    std::optional<Ending> ending;
    while (!ending)
        ending = child.wait_for(std::chrono::seconds(1));
    return ending->succeeded();
}

void reload_service()
{
    if (!systemctl("reload-or-restart", "lcdfbd"))
        throw Error("systemctl could not reload lcdfbd; see `journalctl -u lcdfbd`, or send a "
                    "daemon that you started yourself SIGHUP");
}

bool is_status_installed()
{
    return find_own_file("lcdfb-status", {LCDFB_INSTALLED_PROGRAMS, LCDFB_BUILT_PROGRAMS})
        .has_value();
}

void enable_status_service()
{
    // If it runs already, only a restart brings it to this panel.
    for (const char* action : {"enable", "restart"}) {
        if (!systemctl(action, "lcdfb-status.service"))
            throw Error("the panel is set up, but systemctl could not {} lcdfb-status.service; "
                        "`systemctl status lcdfb-status` says why",
                        action);
    }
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

/// Shows the test card. While this object lives, the panel is lit and the card is above other
/// programs' surfaces. Afterwards the card stays in the bottom layer.
class TestCard {
public:
    explicit TestCard(const config::PanelConfig& wanted)
        : panel_(await_panel(client_, wanted)), canvas_(panel_, Layer::overlay)
    {
        // Wake the panel too, because the hold ends when setup does. That is at once if setup has
        // nothing to ask.
        panel_.wake();
        canvas_.hold_lit();
        canvas_.draw_test_card();
        canvas_.keep();
    }

private:
    proxy::Client client_;
    proxy::Panel& panel_;
    Canvas canvas_;
};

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
    std::optional<TestCard> card;
    const setup::ShowTestCard show = [&](const config::PanelConfig& panel) {
        card.reset();
        reload_service();
        card.emplace(panel);
    };
    const std::optional<setup::Result> result =
        setup::set_up(request, {.service_groups = doctor::find_service_groups()}, dialogue,
                      for_service ? show : nullptr);
    if (!result)
        return 1;

    if (for_service) {
        const config::PanelConfig& panel = result->panel;
        const bool has_status =
            result->has_seen_card && is_status_installed() &&
            setup::offer_status_service({.enable = enable_status_service}, panel.name, dialogue);
        const bool may_hide_text = has_status || panel.dark_hours || panel.dark_after > Duration{};
        const char* const user = std::getenv("SUDO_USER");
        print(fmt::format("\nNow try `sudo lcdfbctl -p {} text {}Hello`. To do without sudo, run\n"
                          "`sudo usermod -aG lcdfb {}` and log in again.\n",
                          panel.name, may_hide_text ? "--for 5 --wake " : "",
                          user != nullptr ? user : "$USER"));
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
