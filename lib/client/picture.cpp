#include "client/picture.hpp"

#include "client/failure.hpp"

#include <cerrno>

namespace lcdfb::proxy {

scaling::Target target_of(const PanelInfo& panel, scaling::Fit fit,
                          std::optional<scaling::Dither> chosen, scaling::Dither usual)
{
    const bool dithers = panel.dither != "none";
    return {.width = panel.width,
            .height = panel.height,
            .levels = panel.levels,
            .fit = fit,
            .dither = chosen.value_or(dithers ? usual : scaling::Dither::none),
            .dithers_line_art = chosen.has_value() || !dithers,
            .paper = panel.paper};
}

void set_picture(const Surface& surface, const pixel::Image& picture, scaling::Fit fit,
                 std::optional<scaling::Dither> dither)
{
    if (surface.format() != pixel::Format::gray8)
        throw Failure(ENOTSUP,
                      "a {} surface cannot take a picture; create one with LCDFB_FORMAT_GRAY8",
                      pixel::name_of(surface.format()));

    scaling::Target target =
        target_of(surface.panel().info(), fit, dither, scaling::Dither::diffusion);
    target.width = surface.area().width;
    target.height = surface.area().height;
    const pixel::Image fitted = scaling::fit(picture, target);
    for (int y = 0; y < fitted.height; ++y)
        std::copy_n(fitted.row(y), fitted.width, &surface.pixels()[y * surface.stride()]);
}

} // namespace lcdfb::proxy
