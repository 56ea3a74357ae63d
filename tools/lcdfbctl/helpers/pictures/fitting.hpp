#pragma once

#include "common/dither.hpp"

#include "client/panel.hpp"
#include "codec/frames.hpp"
#include "scaling/fit.hpp"

namespace lcdfb::commands {

/// Reads `--fit` and `--dither` for show, play and splash, and turns them into a scaling::Target.
class Fitting {
public:
    static Flag fit_flag();

    explicit Fitting(const Arguments& arguments);

    /// `usual` is the dither to use if `--dither` was not given.
    scaling::Target target(const proxy::PanelInfo& panel, scaling::Dither usual) const;

private:
    scaling::Fit fit_;
    std::optional<scaling::Dither> dither_;
};

codec::DecodeOptions decode_options(const scaling::Target& target, bool all_frames);

/// Reads one picture and fits it to the target. It warns if the result is blank or unreadable.
pixel::Image read_fitted(codec::Input& input, const scaling::Target& target);

bool is_blank(const pixel::Image& fitted, const scaling::Target& target);
void warn_of_blank(const std::string& file, const scaling::Target& target);

} // namespace lcdfb::commands
