#pragma once

#include "target.hpp"

#include "draw/meters.hpp"
#include "draw/typesetter.hpp"

#include <list>

namespace lcdfb::draw_api {

/// A Canvas implements lcdfb_canvas. It draws on a Target, and remembers the current style and the
/// marquees that are sliding. A null area stands for the whole target.
class Canvas {
public:
    explicit Canvas(Target target) : target_(std::move(target)) {}
    Canvas(const Canvas&) = delete;
    Canvas& operator=(const Canvas&) = delete;

    const Target& target() const { return target_; }
    draw::TextStyle& style() { return style_; }
    draw::Fill& fill() { return fill_; }
    draw::Grid grid(const lcdfb_rect* area, const draw::TextStyle& style);
    int text_width(const lcdfb_rect* area, std::string_view bytes);

    /// Returns whether all of the text shows.
    bool draw_text(const lcdfb_rect* area, std::string_view bytes);
    void draw(const lcdfb_rect* area, const std::function<draw::Tile(const draw::Room&)>& paint);
    /// Moves the marquees. Returns when the next call is due, or nothing if no marquee slides.
    std::optional<Deadline> animate();

private:
    struct Text {
        pixel::Rect area;
        draw::Typesetter typesetter;
    };

    void end_marquees_under(pixel::Rect area);

    Target target_;
    draw::TextStyle style_;
    draw::Fill fill_ = draw::Fill::solid;
    font::FontCache fonts_;
    std::list<Text> marquees_;
};

} // namespace lcdfb::draw_api
