#pragma once

#include "plan/changes.hpp"
#include "plan/plan.hpp"

namespace lcdfb::plan {

/// The cost of writing to a chip that fills a rectangular window row by row. Separate commands set
/// the window's rows and its columns, and each setting stays until it is set again.
struct WindowModel {
    static constexpr int most_rows = 160; ///< controller::check() refuses taller RAM.

    int columns = 0;
    int narrowest = 1;
    Duration set_row{};
    Duration set_columns{};
    Duration start{};
    Duration unit{};
    /// True if the chip must be told a window's last row, because it returns to the first row only
    /// after that one. Otherwise a window ends wherever the data stops.
    bool needs_last_row = false;

    bool needs_row(const pixel::Rect& held, const pixel::Rect& window) const
    {
        return held.empty() || held.y != window.y ||
               (needs_last_row && held.height != window.height);
    }

    static bool needs_columns(const pixel::Rect& held, const pixel::Rect& window)
    {
        return held.x != window.x || held.width != window.width;
    }

    /// Returns the cost of changing the chip's window from `held` to `window`. `held` is empty if
    /// the chip's window is unknown.
    Duration jump(const pixel::Rect& held, const pixel::Rect& window) const
    {
        return (needs_row(held, window) ? set_row : Duration{}) +
               (needs_columns(held, window) ? set_columns : Duration{}) + start;
    }

    Duration cost(const pixel::Rect& held, const pixel::Rect& window) const
    {
        return jump(held, window) + window.width * window.height * unit;
    }
};

/// Cuts the rows into the bands that are cheapest to cover with windows side by side. It then trims
/// each window and joins neighbours. The plan never costs more than one window around all changes.
/// The first window is given a full address.
void plan_windows(Changes changes, const WindowModel& model, Plan& plan);

} // namespace lcdfb::plan
