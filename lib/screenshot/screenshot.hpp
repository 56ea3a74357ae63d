#pragma once

#include "controller/chips.hpp"
#include "display/frame.hpp"
#include "pixel/orientation.hpp"
#include "sim/module.hpp"

namespace lcdfb {

/// A picture of what a panel shows, in the orientation of its glass.
struct Screenshot {
    pixel::Image gray;
    std::vector<std::string> text; ///< The rows of a character panel.
};

/// Draws the cells of a character panel, which are given row by row. The dots are black on white,
/// and the cells are `gap` dots apart.
pixel::Image draw_cells(std::span<const text::Glyph> glyphs, int columns, int gap);

/// Returns how the frame `sent` should look on the glass.
Screenshot screenshot_of(const controller::Profile& profile, pixel::Orientation orientation,
                         const display::Frame& sent);

/// Returns what a simulated module shows. `sent` holds the cells that were sent, if they are known.
/// A custom glyph that matches its cell there appears in the text as that cell's character.
Screenshot screenshot_of(const controller::Profile& profile, const sim::Module& module,
                         std::span<const text::Cell> sent = {});

} // namespace lcdfb
