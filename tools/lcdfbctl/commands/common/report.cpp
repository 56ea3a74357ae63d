#include "common/report.hpp"

#include "base/unicode.hpp"
#include "client/failure.hpp"

#include <nlohmann/json.hpp>

namespace lcdfb::commands {

Flag json_flag()
{
    return {"--json", "", "Print JSON"};
}

void print_json(std::string_view method, const proxy::Selection& selection)
{
    print(proxy::Client().query(method, selection).dump(2, ' ', true) + '\n');
}

void print_table(const std::vector<TableRow>& rows)
{
    if (rows.size() == 1) {
        print(fmt::format("{}\n", proxy::NoPanel().what()));
        return;
    }
    std::vector<std::size_t> widths(rows.front().size());
    for (const TableRow& row : rows) {
        for (std::size_t i = 0; i < row.size(); ++i)
            widths[i] = std::max(widths[i], row[i].size());
    }
    for (const TableRow& row : rows) {
        std::string line;
        for (std::size_t i = 0; i + 1 < row.size(); ++i)
            line += fmt::format("{:{}}  ", row[i], widths[i]);
        print(printable(line + row.back()) + '\n');
    }
}

} // namespace lcdfb::commands
