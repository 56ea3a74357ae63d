#include "commands.hpp"
#include "common/report.hpp"

#include <nlohmann/json.hpp>

namespace lcdfb::commands {
namespace {

void print_stats(const nlohmann::json& reply)
{
    std::vector<TableRow> rows{
        {"PANEL", "FRAMES", "DROPS", "SCROLLS", "WIRE BYTES", "KERNEL CALLS", "ERRORS", "REPAIRS"}};
    for (const nlohmann::json& panel : reply.at("panels")) {
        TableRow& row = rows.emplace_back(1, panel.at("name").get<std::string>());
        for (const char* count :
             {"frames", "drops", "scrolls", "wire_bytes", "kernel_calls", "errors", "repairs"})
            row.push_back(panel.at(count).dump());
    }
    print_table(rows);
}

int stats(const Arguments& arguments)
{
    const auto selection = proxy::Selection::or_default(arguments.panel);
    if (arguments.has("--json"))
        print_json("GetStats", selection);
    else
        print_stats(proxy::Client().query("GetStats", selection));
    return 0;
}

} // namespace

Command stats_command()
{
    return {{}, {json_flag()}, stats};
}

} // namespace lcdfb::commands
