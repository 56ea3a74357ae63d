#include "commands.hpp"
#include "common/report.hpp"

namespace lcdfb::commands {
namespace {

void print_panels(const std::vector<proxy::Panel*>& panels)
{
    std::vector<TableRow> rows{
        {"PANEL", "MODULE", "CONTROLLER", "INTERFACE", "GLASS", "FRAMEBUFFER"}};
    for (const proxy::Panel* each : panels) {
        const proxy::PanelInfo& panel = each->info();
        const std::string glass =
            panel.has_cells() ? fmt::format("{}x{} characters", panel.columns, panel.rows)
            : panel.levels > 2
                ? fmt::format("{}x{}, {} grays", panel.width, panel.height, panel.levels)
                : fmt::format("{}x{}", panel.width, panel.height);
        rows.push_back({each->name(), panel.module, panel.controller,
                        panel.interface + (panel.simulated ? " (simulated)" : ""), glass,
                        panel.framebuffer});
    }
    print_table(rows);
}

int list(const Arguments& arguments)
{
    // This is where users look up names, so LCDFB_PANEL does not narrow it.
    const proxy::Selection selection{arguments.panel};
    if (arguments.has("--json"))
        print_json("ListPanels", selection);
    else
        print_panels(proxy::Client().panels(selection));
    return 0;
}

} // namespace

Command list_command()
{
    return {{}, {json_flag()}, list};
}

} // namespace lcdfb::commands
