#include "layout/draw.hpp"

#include <type_traits>

namespace lcdfb::lcdproc {
namespace {

constexpr int narrowest_title = 8;
constexpr int whole_promille = 1000;

int length_of(std::u32string_view text)
{
    return static_cast<int>(text.size());
}

/// A widget's speed, as the ticks that each step lasts and the positions that each step moves.
struct Pace {
    int ticks_per_step;
    int stride;
    int steps; ///< For one pass over all positions.

    Pace(int speed, int positions)
        : ticks_per_step(std::max(speed, 1)), stride(std::max(-speed, 1)),
          steps(std::max(positions / stride, 1))
    {
    }

    int offset(Tick step) const { return static_cast<int>(step % steps) * stride; }
};

/// The current position of a motion that runs from 0 to the last position, and then starts again.
int go_round(Clock& clock, int speed, int positions)
{
    const Pace pace(speed, positions);
    if (speed == 0 || pace.steps == 1)
        return 0;
    return clock.follow(pace.ticks_per_step, [&](Tick step) { return pace.offset(step); });
}

/// The current position of a motion that runs from 0 to the last position, and then runs back.
int bounce(Clock& clock, int speed, int positions)
{
    if (speed == 0 || positions <= 1)
        return 0;
    const Pace pace(speed, positions);
    return clock.follow(pace.ticks_per_step, [&](Tick step) {
        return step / pace.steps % 2 == 0 ? pace.offset(step) : positions - 1 - pace.offset(step);
    });
}

/// A long title scrolls to its end and pauses there. It changes direction every `length` steps.
int slide_title(Clock& clock, int speed, int length, int room)
{
    const int excess = length - room;
    if (speed == 0 || excess <= 0)
        return 0;
    return clock.follow(std::max(fastest_title - speed, 1), [&](Tick step) {
        const int travelled = std::min(static_cast<int>(step % length), excess);
        return step / length % 2 == 0 ? travelled : excess - travelled;
    });
}

} // namespace

void Drawing::draw(const Widgets& widgets)
{
    draw(widgets, grid().rows, 0);
}

void Drawing::draw(const Widgets& widgets, int height, int speed)
{
    draw_all(widgets, {1, 1, grid().columns, grid().rows}, height, speed);
}

void Drawing::draw_heartbeat()
{
    const bool open = clock_.follow(1, [](Tick tick) { return tick % 8 == 0 || tick % 8 == 2; });
    picture_.write({grid().columns, 1}, open ? icon::heart_open : icon::heart_filled);
}

void Drawing::draw_cursor(const GridCursor& cursor)
{
    if (!picture_.contains(cursor.at))
        return;
    if (grid().has_cells || clock_.follow(2, [](Tick step) { return step % 2 == 0; }))
        picture_.set_cursor(cursor);
}

void Drawing::draw_all(const Widgets& widgets, const Box& box, int height, int speed)
{
    if (widgets.empty() || height <= 0 || box.height() <= 0)
        return;
    const View view{box, go_round(clock_, speed, height - box.height() + 1)};
    for (const Widget& each : widgets) {
        std::visit(
            [&]<typename Content>(const Content& content) {
                if constexpr (std::is_same_v<Content, widget::Frame>)
                    this->draw(content, each.children, view);
                else
                    this->draw(content, view);
            },
            each.content);
    }
}

/// A widget's position on the grid after its frame has scrolled. Empty if it is out of view.
std::optional<Point> Drawing::place(Point at, const View& view) const
{
    const int row = at.y - view.scroll;
    if (at.x < 1 || row < 1 || row > view.box.height())
        return std::nullopt;
    return Point{view.box.left + at.x - 1, view.box.top + row - 1};
}

void Drawing::draw(const widget::String& string, const View& view)
{
    if (const std::optional<Point> start = place(string.at, view))
        picture_.write(*start, to_cells(string.text, grid()));
}

void Drawing::draw(const widget::Title& title, const View& view)
{
    const Box& box = view.box;
    if (!title.text || box.width() < narrowest_title)
        return;
    const std::u32string text = to_cells(*title.text, grid());
    const int room = box.width() - title_margins;
    const int offset = slide_title(clock_, title_speed_, length_of(text), room);
    const std::u32string shown = text.substr(offset, room);

    // As in LCDd, the cell on either side of the text keeps what is below it.
    const int start = box.left + title_margins / 2;
    for (int x = box.left; x <= box.right; ++x) {
        if (x < start - 1 || x > start + length_of(shown))
            picture_.put({x, box.top}, {.kind = Cell::Kind::title_bar});
    }
    picture_.write({start, box.top}, shown);
}

// Scrollers and icons take no notice of their frame.
void Drawing::draw(const widget::Scroller& scroller, const View& /*view*/)
{
    using Direction = widget::Scroller::Direction;
    const Box& box = scroller.box;
    const int width = box.width();
    if (width < 1 || box.left > grid().columns || box.top > grid().rows)
        return;

    const std::u32string text = to_cells(scroller.text, grid());
    const Point start{box.left, box.top};
    if (length_of(text) <= width) {
        picture_.write(start, text);
    } else if (scroller.direction == Direction::vertical) {
        draw_wrapped(scroller, text);
    } else if (box.top < 1) {
        return;
    } else if (scroller.direction == Direction::horizontal) {
        const int offset = bounce(clock_, scroller.speed, length_of(text) - width + 1);
        picture_.write(start, text.substr(offset, width));
    } else {
        const std::u32string ring = std::u32string(width / 2, U' ') + text;
        const int offset = go_round(clock_, scroller.speed, length_of(ring));
        picture_.write(start, (ring + ring).substr(offset, width));
    }
}

void Drawing::draw_wrapped(const widget::Scroller& scroller, std::u32string_view text)
{
    const Box& box = scroller.box;
    if (box.height() < 1 || box.bottom < 1)
        return;
    const int pieces = (length_of(text) + box.width() - 1) / box.width();
    const int first = bounce(clock_, scroller.speed, pieces - box.height() + 1);
    for (int row = 0; row < std::min(box.height(), pieces - first); ++row)
        picture_.write({box.left, box.top + row},
                       text.substr((first + row) * box.width(), box.width()));
}

void Drawing::draw(const widget::HBar& bar, const View& view)
{
    if (const std::optional<Point> start = place(bar.at, view))
        picture_.hbar(*start, bar.dots);
}

void Drawing::draw(const widget::VBar& bar, const View& view)
{
    if (bar.at.x > 0 && bar.at.y > 0)
        picture_.vbar({view.box.left + bar.at.x - 1, view.box.top + bar.at.y - 1}, bar.dots);
}

void Drawing::draw(const widget::ProgressBar& bar, const View& view)
{
    const std::optional<Point> start = place(bar.at, view);
    if (!start)
        return;
    const bool labelled = !bar.begin_label.empty() || !bar.end_label.empty();
    std::u32string begin = labelled ? to_cells(bar.begin_label, grid()) : U"[";
    std::u32string end = labelled ? to_cells(bar.end_label, grid()) : U"]";
    if (bar.width - length_of(begin) - length_of(end) < 2) {
        begin.clear();
        end.clear();
    }

    const int cells = bar.width - length_of(begin) - length_of(end);
    const std::int64_t dots = std::int64_t{cells} * grid().cell_width *
                              std::clamp(bar.promille, 0, whole_promille) / whole_promille;
    const int most_dots = (grid().columns + 1) * grid().cell_width;
    picture_.write(*start, begin);
    picture_.hbar({start->x + length_of(begin), start->y},
                  static_cast<int>(std::min<std::int64_t>(dots, most_dots)));
    picture_.write({start->x + length_of(begin) + cells, start->y}, end);
}

void Drawing::draw(const widget::Icon& icon, const View& /*view*/)
{
    if (icon.at.x > 0)
        picture_.write(icon.at, icon.characters);
}

void Drawing::draw(const widget::Number& number, const View& view)
{
    if (number.x > 0 && number.number <= big_colon)
        picture_.big_number(view.box.left + number.x - 1, number.number);
}

void Drawing::draw(const widget::Frame& frame, const Widgets& children, const View& view)
{
    const Box& outer = view.box;
    const Box box{outer.left + frame.box.left - 1, outer.top + frame.box.top - 1,
                  std::min(outer.left + frame.box.right - 1, outer.right),
                  std::min(outer.top + frame.box.bottom - 1, outer.bottom)};
    if (box.left <= outer.right)
        draw_all(children, box, frame.height, frame.speed);
}

} // namespace lcdfb::lcdproc
