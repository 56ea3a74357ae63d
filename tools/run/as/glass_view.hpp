#pragma once

#include "as/chosen_module.hpp"
#include "common/canvas.hpp"

namespace lcdfb::commands {

/// Copies the simulated module's picture to a canvas, which may differ from the module in kind and
/// size.
class GlassView {
public:
    /// Warns if the module is too large for the canvas.
    GlassView(Canvas& canvas, const ChosenModule& module, bool inverts);

    bool is_blank(const sim::Module& module) const;
    void show(const sim::Module& module);

    /// When to call blink(), for a cursor that is drawn on a graphic panel.
    std::optional<Deadline> next_blink() const { return next_blink_; }
    void blink();

private:
    bool shows_text() const { return profile_.chip->has_cells && canvas_.info().has_cells(); }
    void draw_text();
    /// Black on white, like the pictures that draw_dots() takes.
    pixel::Image cells_as_dots() const;
    void draw_dots(const pixel::Image& picture);

    Canvas& canvas_;
    controller::Profile profile_;
    bool inverts_;
    int gap_; ///< Between cells, in dots.
    std::vector<sim::Character> characters_;
    bool block_is_on_ = true;
    std::optional<Deadline> next_blink_;
};

} // namespace lcdfb::commands
