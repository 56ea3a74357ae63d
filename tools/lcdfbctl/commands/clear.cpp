#include "commands.hpp"
#include "common/canvas.hpp"

namespace lcdfb::commands {
namespace {

int clear(const Arguments& arguments)
{
    Drawing drawing(arguments);
    drawing.canvas().draw(draw::Tile(room_of(drawing.panel())));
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
