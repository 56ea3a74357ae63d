#pragma once

#include "base/poll.hpp"
#include "page.hpp"
#include "text/loss_watch.hpp"

#include <lcdfb-draw.hpp>

namespace lcdfb::status {

/// Draws a page's lines on a surface that covers the panel. Each picture is sent in one commit.
class Screen {
public:
    explicit Screen(const client::Panel& panel);

    /// False if a reload has changed the panel's size, grays or paper colour.
    bool suits(const client::Panel& panel) const { return glass_ == Glass::of(panel); }
    const Shape& shape() const { return shape_; }

    /// Draws the lines that have changed. On a new page, long text scrolls from its start again.
    void show(std::vector<Line> lines, bool is_new_page);
    /// By how many columns the longest text of this page is too long.
    int overhang() const { return overhang_; }

    std::optional<Deadline> next_slide() const { return next_slide_; }
    void slide();

private:
    using Rect = client::Rect;

    /// The properties of a panel that the layout depends on.
    struct Glass {
        int width, height, columns, levels, paper;

        static Glass of(const client::Panel& panel);
        bool operator==(const Glass&) const = default;
    };

    struct Font {
        const char* file = nullptr; ///< Null for the library's default.
        int size = LCDFB_SIZE_DEFAULT;
    };

    /// The widths kept free beside bars and graphs: for labels on the left, numbers on the right.
    struct Gutters {
        int left = 0;
        int right = 0;

        bool operator==(const Gutters&) const = default;
    };

    Gutters gutters_of(const std::vector<Line>& lines) const;
    std::vector<Rect> places_of(const std::vector<Line>& lines) const;
    void draw_text(const Line& line, Rect place, client::Align align);
    void draw_meter(const Line& line, Rect place);
    void draw_bar(const Line& line, Rect place);
    void draw_graph(const Line& line, Rect place);

    void write(const std::string& text, const Font& font, Rect place, client::Align align);
    void write_label(const std::string& text, Rect place);
    Font big_font(const std::string& text, Rect place) const;
    int width_of(const std::string& text, const Font& font, Rect place) const;
    int small_width(const std::string& text) const;
    Rect middle_line(Rect place) const;

    void warn_of_loss();
    std::vector<std::string> read_glass() const;

    client::Panel panel_;
    Glass glass_;
    client::Surface surface_;
    client::Canvas canvas_;
    Rect inside_{};
    Font small_;
    const char* bold_ = nullptr;
    int line_height_ = 1;
    int column_width_ = 1;
    Shape shape_;

    std::vector<Line> shown_;
    Gutters gutters_;
    int overhang_ = 0;
    text::LossWatch losses_;
    std::optional<Deadline> next_slide_;
};

} // namespace lcdfb::status
