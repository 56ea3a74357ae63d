#include "commands.hpp"
#include "common/connect.hpp"
#include "text/style.hpp"

namespace lcdfb::commands {
namespace {

int print_grid(const Arguments& arguments)
{
    const draw::TextStyle style = parse_style(arguments);
    const ChosenPanel chosen(arguments);
    const proxy::PanelInfo& panel = chosen.panel.info();
    font::FontCache fonts;
    const draw::Grid grid =
        draw::text_grid(room_of(shrunk_to(parse_area(arguments, panel), panel)), style, fonts);
    print(fmt::format("{}x{}\n", grid.columns, grid.rows));
    return 0;
}

} // namespace

Command grid_command()
{
    return {{}, {font_flag(), size_flag(), area_flag()}, print_grid};
}

} // namespace lcdfb::commands
