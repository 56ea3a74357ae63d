#include "commands.hpp"
#include "common/canvas.hpp"

#include "base/names.hpp"
#include "draw/icons.hpp"

namespace lcdfb::commands {
namespace {

int draw_icon(const Arguments& arguments)
{
    const std::string& name = arguments.operands.front();
    if (!draw::find_icon(name))
        throw UsageError("there is no icon '{}'; {}", name, suggest(name, draw::icon_names()));
    Drawing drawing(arguments);
    drawing.canvas().draw(draw::icon_named(room_of(drawing.panel()), name));
    drawing.finish();
    return 0;
}

} // namespace

Command icon_command()
{
    return {{"NAME", list_choices(draw::icon_names()), 1, 1},
            {area_flag(), Drawing::for_flag(), Drawing::wake_flag(), Canvas::order_flag()},
            draw_icon};
}

} // namespace lcdfb::commands
