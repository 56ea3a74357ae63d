#include "program/main.hpp"
#include "modules.hpp"
#include "privileges.hpp"
#include "service.hpp"

namespace {

using namespace lcdfb;
using namespace lcdfb::fbdev;

void serve(const std::optional<std::string>& panel_name)
{
    require_kernel_modules();
    UniqueFd attach_file = open_attach_file();

    const client::Client client;
    const client::Panel panel = program::choose_panel(client, panel_name);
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

} // namespace

int main(int argc, char** argv)
{
    return program::run(
        "lcdfb-fbdev", "Gives a panel of lcdfbd a real framebuffer device and a DRM device.", argc,
        argv, [](CLI::App&) {}, serve);
}
