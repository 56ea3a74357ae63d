#include "commands.hpp"
#include "common/canvas.hpp"
#include "fitting.hpp"

namespace lcdfb::commands {
namespace {

int show(const Arguments& arguments)
{
    const Fitting fitting(arguments);
    Drawing drawing(arguments);
    const scaling::Target target = fitting.target(drawing.panel(), scaling::Dither::diffusion);

    codec::Input input(arguments.operands.front());
    drawing.canvas().draw(read_fitted(input, target));
    drawing.finish();
    return 0;
}

} // namespace

Command show_command()
{
    return {{"FILE", "PNG, JPEG, GIF, WebP, SVG and others; - is standard input", 1, 1},
            {Fitting::fit_flag(), dither_flag(), area_flag(), Drawing::for_flag(),
             Drawing::wake_flag(), Canvas::order_flag()},
            show};
}

} // namespace lcdfb::commands
