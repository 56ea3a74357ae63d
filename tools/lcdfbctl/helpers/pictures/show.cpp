#include "commands.hpp"
#include "common/canvas.hpp"
#include "fitting.hpp"

#include "base/log.hpp"
#include "scaling/backing.hpp"
#include "scaling/modules.hpp"

namespace lcdfb::commands {
namespace {

void warn_if_code_is_too_fine(const std::string& file, const pixel::Image& picture,
                              const scaling::Target& target)
{
    const std::optional<scaling::QrCode> code = scaling::find_qr_code(picture);
    if (code && code->modules.width > std::min(target.width, target.height))
        log::warning("{0} is a QR code of {1}x{1} modules, which cannot be scanned from {2}x{3} "
                     "dots; make it with less text, or with less error correction",
                     file, code->modules.width, target.width, target.height);
}

int show(const Arguments& arguments)
{
    const Fitting fitting(arguments);
    Drawing drawing(arguments);
    const scaling::Target target = fitting.target(drawing.panel(), scaling::Dither::diffusion);

    codec::Input input(arguments.operands.front());
    auto [gray, alpha] =
        codec::open_picture(input, decode_options(target, false))->next().value().picture;
    const pixel::Image picture = scaling::Backing(target).flatten(std::move(gray), alpha);
    const pixel::Image fitted = scaling::fit(picture, target);
    warn_if_code_is_too_fine(input.name(), picture, target);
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
