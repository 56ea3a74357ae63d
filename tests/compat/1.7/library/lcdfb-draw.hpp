// liblcdfb-draw for C++17. Each method calls the function with the matching name in
// <lcdfb-draw.h>, which documents it. A failure throws lcdfb::client::Error.
#ifndef LCDFB_DRAW_HPP
#define LCDFB_DRAW_HPP

#include <lcdfb-draw.h>
#include <lcdfb.hpp>

#include <optional>

namespace lcdfb::client {

enum class Align {
    left = LCDFB_ALIGN_LEFT,
    center = LCDFB_ALIGN_CENTER,
    right = LCDFB_ALIGN_RIGHT,
};

enum class VerticalAlign {
    top = LCDFB_VALIGN_TOP,
    middle = LCDFB_VALIGN_MIDDLE,
    bottom = LCDFB_VALIGN_BOTTOM,
};

enum class Overflow {
    wrap = LCDFB_OVERFLOW_WRAP,
    cut = LCDFB_OVERFLOW_CUT,
    marquee = LCDFB_OVERFLOW_MARQUEE,
};

/// How many columns and rows of text fit into an area.
struct Grid {
    int columns = 0;
    int rows = 0;
};

/// A Canvas draws text, bars, graphs and icons on a panel or a surface. It can be moved but not
/// copied.
class Canvas {
public:
    /// An Area without a value stands for the whole canvas.
    using Area = std::optional<Rect>;

    /// Pass this to set_size() for the largest size at which the text fits.
    static constexpr int fit = LCDFB_SIZE_FIT;

    /// Draws on the panel's bottom layer. The canvas keeps the connection open.
    explicit Canvas(const Panel& panel) : Canvas(lcdfb_canvas_create(panel.get()), panel) {}
    /// Draws on your surface, which must outlive the canvas. Commit the surface to show the result.
    explicit Canvas(const Surface& surface)
        : Canvas(lcdfb_canvas_create_for_surface(surface.get()), std::nullopt)
    {
    }
    explicit Canvas(const Surface&&) = delete;
    /// Draws on a surface of its own, which disappears when the canvas is destroyed. The canvas
    /// keeps the connection open.
    static Canvas overlay(const Panel& panel, const Area& area = {})
    {
        return {lcdfb_canvas_create_overlay(panel.get(), pointer_to(area)), panel};
    }

    void set_font(const char* font) const { detail::check(lcdfb_canvas_set_font(get(), font)); }
    void set_size(int size) const { detail::check(lcdfb_canvas_set_size(get(), size)); }
    void set_align(Align align, VerticalAlign vertical = VerticalAlign::top) const
    {
        detail::check(lcdfb_canvas_set_align(get(), static_cast<lcdfb_align>(align),
                                             static_cast<lcdfb_valign>(vertical)));
    }
    void set_overflow(Overflow overflow) const
    {
        detail::check(lcdfb_canvas_set_overflow(get(), static_cast<lcdfb_overflow>(overflow)));
    }
    void set_invert(bool on) const { detail::check(lcdfb_canvas_set_invert(get(), on ? 1 : 0)); }
    void set_shaded(bool on) const { detail::check(lcdfb_canvas_set_shaded(get(), on ? 1 : 0)); }

    Grid grid(const Area& area = {}) const
    {
        Grid size;
        detail::check(lcdfb_canvas_get_grid(get(), pointer_to(area), &size.columns, &size.rows));
        return size;
    }
    int row_height() const { return detail::check(lcdfb_canvas_get_row_height(get())); }
    int text_width(const std::string& text, const Area& area = {}) const
    {
        return detail::check(lcdfb_canvas_get_text_width(get(), pointer_to(area), text.c_str()));
    }

    /// Returns false if some of the text is cut off.
    bool draw_text(const std::string& text, const Area& area = {}) const
    {
        return detail::check(lcdfb_canvas_draw_text(get(), pointer_to(area), text.c_str())) == 0;
    }
    void draw_bar(double percent, const Area& area = {}) const
    {
        detail::check(lcdfb_canvas_draw_bar(get(), pointer_to(area), percent));
    }
    void draw_graph(const std::vector<double>& values, const Area& area = {}, double low = 0,
                    double high = 0) const
    {
        detail::check(lcdfb_canvas_draw_graph(get(), pointer_to(area), values.data(), values.size(),
                                              low, high));
    }
    void draw_icon(const std::string& name, const Area& area = {}) const
    {
        detail::check(lcdfb_canvas_draw_icon(get(), pointer_to(area), name.c_str()));
    }
    void clear(const Area& area = {}) const
    {
        detail::check(lcdfb_canvas_clear(get(), pointer_to(area)));
    }

    /// Moves the marquees. Returns the time until the next call is due, or nothing if none slides.
    std::optional<std::chrono::milliseconds> animate() const
    {
        const int due = detail::check(lcdfb_canvas_animate(get()));
        return due > 0 ? std::optional(std::chrono::milliseconds(due)) : std::nullopt;
    }

    lcdfb_surface* surface() const { return detail::check(lcdfb_canvas_get_surface(get())); }
    /// Returns the handle for the C functions. This object still owns it.
    lcdfb_canvas* get() const noexcept { return handle_.get(); }

private:
    struct Destroy {
        void operator()(lcdfb_canvas* canvas) const { lcdfb_canvas_destroy(canvas); }
        std::optional<Panel> keeps_connection;
    };

    Canvas(lcdfb_canvas* canvas, std::optional<Panel> panel)
        : handle_(detail::check(canvas), Destroy{std::move(panel)})
    {
    }

    static const Rect* pointer_to(const Area& area) { return area ? &*area : nullptr; }

    std::unique_ptr<lcdfb_canvas, Destroy> handle_;
};

} // namespace lcdfb::client

#endif
