#include "commands.hpp"
#include "common/canvas.hpp"
#include "fitting.hpp"

#include "codec/frames.hpp"

namespace lcdfb::commands {
namespace {

int show(const Arguments& arguments)
{
    const Fitting fitting(arguments);
    Drawing drawing(arguments);
    const scaling::Target target = fitting.target(drawing.panel(), scaling::Dither::diffusion);

    codec::Input input(arguments.operands.front());
    const std::optional<codec::DecodedFrame> frame =
        codec::open_picture(input, {target.detail(), target.paper})->next();
    const pixel::Image fitted = scaling::fit(frame.value().picture, target);
    if (is_blank(fitted, target))
        warn_of_blank(input.name(), target);
    drawing.canvas().draw(fitted);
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
