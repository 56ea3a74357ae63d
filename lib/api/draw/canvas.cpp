#include "canvas.hpp"

namespace lcdfb::draw_api {

draw::Grid Canvas::grid(const lcdfb_rect* area, const draw::TextStyle& style)
{
    return text_grid(target_.room(target_.checked(area)), style, fonts_);
}

int Canvas::text_width(const lcdfb_rect* area, std::string_view bytes)
{
    const draw::Typesetter typesetter(target_.room(target_.checked(area)), style_, fonts_,
                                      target_.has_glyph());
    int widest = 0;
    for (const std::u32string& line : text::read_lines(bytes, target_.has_glyph()))
        widest = std::max(widest, typesetter.width_of(line));
    return widest;
}

bool Canvas::draw_text(const lcdfb_rect* area, std::string_view bytes)
{
    const pixel::Rect place = target_.checked(area);
    const draw::Room room = target_.room(place);
    const auto sliding = std::find_if(marquees_.begin(), marquees_.end(), [&](const Text& each) {
        return each.area == place && each.typesetter.style() == style_ &&
               each.typesetter.room() == room;
    });
    // Work on a copy, so that a failure leaves the old marquee as it is.
    draw::Typesetter typesetter = sliding != marquees_.end()
                                      ? sliding->typesetter
                                      : draw::Typesetter(room, style_, fonts_, target_.has_glyph());

    const Deadline now = SteadyClock::now();
    const bool whole = typesetter.set(
        text::read_lines(bytes, target_.has_glyph()), draw::Keep::first, now,
        room.has_cells && style_.invert ? target_.shapes_beside(place) : draw::Shapes());
    target_.put(typesetter.paint(now), place);
    end_marquees_under(place);
    if (typesetter.next_slide())
        marquees_.push_back({place, std::move(typesetter)});
    return whole;
}

void Canvas::draw(const lcdfb_rect* area, const std::function<draw::Tile(const draw::Room&)>& paint)
{
    const pixel::Rect place = target_.checked(area);
    target_.put(paint(target_.room(place)), place);
    end_marquees_under(place);
}

std::optional<Deadline> Canvas::animate()
{
    std::optional<Deadline> next;
    for (auto& [area, typesetter] : marquees_) {
        if (has_come(typesetter.next_slide()))
            target_.put(typesetter.paint(SteadyClock::now()), area);
        next = earlier(next, typesetter.next_slide());
    }
    return next;
}

void Canvas::end_marquees_under(pixel::Rect area)
{
    marquees_.remove_if([&](const Text& each) { return !intersection(each.area, area).empty(); });
}

} // namespace lcdfb::draw_api
