#include "commands.hpp"
#include "common/canvas.hpp"

namespace lcdfb::commands {
namespace {

int clear(const Arguments& arguments)
{
    Drawing drawing(arguments);
    const proxy::PanelInfo& panel = drawing.panel();
    if (panel.has_cells())
        drawing.canvas().draw(std::vector<std::u32string>{});
    else
        drawing.canvas().draw(pixel::Image(panel.width, panel.height, panel.paper));
    drawing.finish();
    return 0;
}

} // namespace

Command clear_command()
{
    return {
        {}, {area_flag(), Drawing::for_flag(), Drawing::wake_flag(), Canvas::order_flag()}, clear};
}

} // namespace lcdfb::commands
