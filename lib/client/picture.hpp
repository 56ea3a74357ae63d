#pragma once

#include "client/surface.hpp"
#include "scaling/fit.hpp"

namespace lcdfb::proxy {

/// How a picture is to fill this panel. Without a `chosen` dither, all but line art gets the
/// `usual` one, unless the panel is configured not to dither.
scaling::Target target_of(const PanelInfo& panel, scaling::Fit fit,
                          std::optional<scaling::Dither> chosen, scaling::Dither usual);

/// Fills a gray8 surface with the picture.
void set_picture(const Surface& surface, const pixel::Image& picture, scaling::Fit fit,
                 std::optional<scaling::Dither> dither);

} // namespace lcdfb::proxy
