#pragma once

#include "client/surface.hpp"
#include "scaling/fit.hpp"

namespace lcdfb::proxy {

/// Returns the settings for fitting a picture to this panel. If no dither is `chosen`, pictures
/// other than line art get the `usual` dither, unless the panel is configured not to dither.
scaling::Target target_of(const PanelInfo& panel, scaling::Fit fit,
                          std::optional<scaling::Dither> chosen, scaling::Dither usual);

/// Fills a gray8 surface with the picture.
void set_picture(const Surface& surface, const pixel::Image& picture, scaling::Fit fit,
                 std::optional<scaling::Dither> dither);

} // namespace lcdfb::proxy
