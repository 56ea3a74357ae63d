#include "fitting.hpp"
#include "common/own_files.hpp"

#include "base/log.hpp"
#include "client/picture.hpp"

#include <algorithm>

namespace lcdfb::commands {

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
