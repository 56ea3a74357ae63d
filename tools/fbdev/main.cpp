#include "base/log.hpp"
#include "base/names.hpp"
#include "failure.hpp"
#include "modules.hpp"
#include "privileges.hpp"
#include "service.hpp"

#include <CLI/CLI.hpp>
#include <sysexits.h>

namespace {

using namespace lcdfb;
using namespace lcdfb::fbdev;

constexpr int exit_usage = 2;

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

void serve(const std::optional<std::string>& panel_name)
{
    require_kernel_modules();
    UniqueFd attach_file = open_attach_file();

    const client::Client client;
    const client::Panel panel = choose_panel(client, panel_name);
    if (is_attached(panel.name()))
        throw Error("panel {0} already has a device; use that one, or stop its lcdfb-fbdev, as "
                    "with `sudo systemctl stop lcdfb-fbdev@{0}`",
                    panel.name());
    if (panel.columns() > 0)
        log::warning("panel {} shows characters, so a picture is exact only if it has at most 8 "
                     "different cells; for text, use `lcdfbctl text`",
                     panel.name());

    usb::GudDisplay display(panel.width(), panel.height());
    Output output(client, panel, display);
    drop_privileges(panel.info().framebuffer);
    Service(std::move(attach_file), panel.name(), display, output).run();
}

int parse_and_serve(int argc, char** argv)
{
    std::optional<std::string> panel;
    CLI::App app("Gives a panel of lcdfbd a real framebuffer device and a DRM device.",
                 "lcdfb-fbdev");
    app.add_option("-p,--panel", panel, "The panel, if there are several")->type_name("NAME");
    app.set_version_flag("--version", "lcdfb-fbdev " LCDFB_VERSION);
    try {
        app.parse(argc, argv);
    } catch (const CLI::Success& request) {
        return app.exit(request);
    } catch (const CLI::ParseError& error) {
        log::error("{}; see `lcdfb-fbdev --help`", error.what());
        return exit_usage;
    }
    serve(panel);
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
