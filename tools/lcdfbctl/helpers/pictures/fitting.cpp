#include "fitting.hpp"
#include "common/own_files.hpp"

#include "base/log.hpp"
#include "client/picture.hpp"
#include "scaling/backing.hpp"
#include "scaling/modules.hpp"

#include <algorithm>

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

} // namespace

Flag Fitting::fit_flag()
{
    return {"--fit", "HOW", "contain (the default), cover, stretch or none"};
}

Fitting::Fitting(const Arguments& arguments)
    : fit_(static_cast<scaling::Fit>(
          arguments.choice("--fit", {"contain", "cover", "stretch", "none"}).value_or(0))),
      dither_(parse_dither(arguments))
{
}

scaling::Target Fitting::target(const proxy::PanelInfo& panel, scaling::Dither usual) const
{
    return proxy::target_of(panel, fit_, dither_, usual);
}

codec::DecodeOptions decode_options(const scaling::Target& target, bool all_frames)
{
    return {target.detail(), all_frames, own_file("lcdfbctl-pixbuf")};
}

pixel::Image read_fitted(codec::Input& input, const scaling::Target& target)
{
    auto [gray, alpha] =
        codec::open_picture(input, decode_options(target, false))->next().value().picture;
    const pixel::Image picture = scaling::Backing(target).flatten(std::move(gray), alpha);
    pixel::Image fitted = scaling::fit(picture, target);
    warn_if_code_is_too_fine(input.name(), picture, target);
    if (is_blank(fitted, target))
        warn_of_blank(input.name(), target);
    return fitted;
}

bool is_blank(const pixel::Image& fitted, const scaling::Target& target)
{
    return std::ranges::all_of(fitted.pixels, [&](int gray) { return gray == target.paper; });
}

void warn_of_blank(const std::string& file, const scaling::Target& target)
{
    const bool black = target.paper == pixel::black;
    log::warning("{} comes out all {}, like this panel's paper; if it is not meant to be blank, "
                 "make it {}",
                 file, black ? "black" : "white", black ? "lighter" : "darker");
}

} // namespace lcdfb::commands
