#include "commands.hpp"
#include "common/connect.hpp"

#include "base/names.hpp"

namespace lcdfb::commands {
namespace {

std::optional<proxy::Cursor> parse_cursor(const Arguments& arguments)
{
    const std::string& word = arguments.operands.front();
    if (lower_case(word) == "off")
        return std::nullopt;
    const std::optional<std::pair<int, int>> place = parse_pair(word, ',');
    if (!place || place->first == 0 || place->second == 0)
        throw UsageError("the cursor cannot be at '{}'; give a column and a row from 1, such as "
                         "3,1, or off",
                         word);
    return proxy::Cursor{place->first - 1, place->second - 1, arguments.has("--blink")};
}

int move_cursor(const Arguments& arguments)
{
    const std::optional<proxy::Cursor> cursor = parse_cursor(arguments);
    const ChosenPanel chosen(arguments);
    const proxy::PanelInfo& panel = chosen.panel.info();
    // Check this here, because the daemon's error message would count from 0.
    if (cursor && panel.has_cells() &&
        (cursor->column >= panel.columns || cursor->row >= panel.rows))
        throw UsageError(
            "the cursor cannot be at {}; panel {} has columns 1 to {} and rows 1 to {}",
            arguments.operands.front(), chosen.panel.name(), panel.columns, panel.rows);
    chosen.panel.set_cursor(cursor);
    chosen.panel.wait();
    return 0;
}

} // namespace

Command cursor_command()
{
    return {{"PLACE", "COLUMN,ROW from 1, or off", 1, 1},
            {{"--blink", "", "Add a blinking block to the underline"}},
            move_cursor};
}

} // namespace lcdfb::commands
