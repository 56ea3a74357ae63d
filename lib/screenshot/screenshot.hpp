#pragma once

#include "controller/chips.hpp"
#include "display/frame.hpp"
#include "pixel/orientation.hpp"
#include "sim/module.hpp"

namespace lcdfb {

/// In the orientation of the glass.
struct Screenshot {
    pixel::Image gray;
    std::vector<std::string> text; ///< The rows of a character panel.
};

/// The cells of a character panel, row by row, as black dots on white with `gap` dots between them.
pixel::Image draw_cells(std::span<const text::Glyph> glyphs, int columns, int gap);

/// What `sent` should look like on the glass.
Screenshot screenshot_of(const controller::Profile& profile, pixel::Orientation orientation,
                         const display::Frame& sent);

/// What a simulated module shows. `sent`, if known, gives names to the custom glyphs that match it.
Screenshot screenshot_of(const controller::Profile& profile, const sim::Module& module,
                         std::span<const text::Cell> sent = {});

} // namespace lcdfb
