#pragma once

#include "layout/clock.hpp"
#include "layout/widget.hpp"

namespace lcdfb::lcdproc {

constexpr int fastest_title = 10;
/// The cells of a title's row that are not text.
constexpr int title_margins = 6;

/// Draws widgets into a picture, as they look at the clock's current tick.
class Drawing {
public:
    /// A `title_speed` of 0 keeps long titles still.
    Drawing(Picture& picture, Clock& clock, int title_speed)
        : picture_(picture), clock_(clock), title_speed_(title_speed)
    {
    }

    Picture& picture() const { return picture_; }
    const Grid& grid() const { return picture_.grid(); }

    void draw(const Widgets& widgets);
    /// Draws a screen of `height` rows. If the grid has fewer rows, the screen scrolls at `speed`.
    void draw(const Widgets& widgets, int height, int speed);
    void draw_heartbeat();
    void draw_cursor(const GridCursor& cursor);

private:
    /// A frame's place on the grid, and how far it has scrolled. Its widgets are placed within it.
    struct View {
        Box box;
        int scroll = 0;
    };

    void draw_all(const Widgets& widgets, const Box& box, int height, int speed);
    std::optional<Point> place(Point at, const View& view) const;

    void draw(const widget::String& string, const View& view);
    void draw(const widget::Title& title, const View& view);
    void draw(const widget::Scroller& scroller, const View& view);
    void draw(const widget::HBar& bar, const View& view);
    void draw(const widget::VBar& bar, const View& view);
    void draw(const widget::ProgressBar& bar, const View& view);
    void draw(const widget::Icon& icon, const View& view);
    void draw(const widget::Number& number, const View& view);
    void draw(const widget::Frame& frame, const Widgets& children, const View& view);
    void draw_wrapped(const widget::Scroller& scroller, std::u32string_view text);

    Picture& picture_;
    Clock& clock_;
    int title_speed_;
};

} // namespace lcdfb::lcdproc
