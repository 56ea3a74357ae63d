#include "server/commands.hpp"
#include "server/limits.hpp"

namespace lcdfb::lcdproc {
namespace {

void expect_count(Words words, std::size_t fewest, std::size_t most)
{
    if (words.size() < fewest || words.size() > most)
        throw Refusal("Wrong number of arguments");
}

void expect_count(Words words, std::size_t count)
{
    expect_count(words, count, count);
}

bool starts_with_digit(std::string_view word)
{
    return !word.empty() && word[0] >= '0' && word[0] <= '9';
}

int parse_coordinate(const std::string& word)
{
    if (!starts_with_digit(word))
        throw Refusal("Invalid coordinates");
    return leading_number(word);
}

Point parse_point(Words words)
{
    return {parse_coordinate(words[0]), parse_coordinate(words[1])};
}

Box parse_box(Words words)
{
    const Point first = parse_point(words);
    const Point last = parse_point(words.subspan(2));
    return {first.x, first.y, last.x, last.y};
}

widget::Scroller::Direction parse_direction(std::string_view word)
{
    using enum widget::Scroller::Direction;
    const auto direction = choose<widget::Scroller::Direction>(
        word.substr(0, 1), {{"h", horizontal}, {"v", vertical}, {"m", marquee}});
    if (!direction)
        throw Refusal("Invalid direction");
    return *direction;
}

/// Makes a widget of the same type from the arguments of widget_set.
struct WidgetParser {
    Words words;

    Widget::Content operator()(const widget::String& /*old*/) const
    {
        expect_count(words, 3);
        return widget::String{parse_point(words), words[2]};
    }

    Widget::Content operator()(const widget::Title& /*old*/) const
    {
        expect_count(words, 1);
        return widget::Title{words[0]};
    }

    Widget::Content operator()(const widget::Scroller& /*old*/) const
    {
        expect_count(words, 7);
        return widget::Scroller{parse_box(words), parse_direction(words[4]),
                                leading_number(words[5]), words[6]};
    }

    Widget::Content operator()(const widget::HBar& /*old*/) const
    {
        expect_count(words, 3);
        return widget::HBar{parse_point(words), leading_number(words[2])};
    }

    Widget::Content operator()(const widget::VBar& /*old*/) const
    {
        expect_count(words, 3);
        return widget::VBar{parse_point(words), leading_number(words[2])};
    }

    Widget::Content operator()(const widget::ProgressBar& /*old*/) const
    {
        expect_count(words, 4, 6);
        return widget::ProgressBar{parse_point(words), parse_coordinate(words[2]),
                                   leading_number(words[3]), words.size() > 4 ? words[4] : "",
                                   words.size() > 5 ? words[5] : ""};
    }

    Widget::Content operator()(const widget::Icon& /*old*/) const
    {
        expect_count(words, 3);
        const Point at = parse_point(words);
        const std::optional<std::u32string_view> characters = find_icon(words[2]);
        if (!characters)
            throw Refusal("Invalid icon name");
        return widget::Icon{at, *characters};
    }

    Widget::Content operator()(const widget::Number& /*old*/) const
    {
        expect_count(words, 2);
        const int x = parse_coordinate(words[0]);
        if (!starts_with_digit(words[1]))
            throw Refusal("Invalid number");
        return widget::Number{x, leading_number(words[1])};
    }

    Widget::Content operator()(const widget::Frame& /*old*/) const
    {
        using enum widget::Scroller::Direction;
        expect_count(words, 8);
        const Box box = parse_box(words);
        const Point size = parse_point(words.subspan(4));
        const widget::Scroller::Direction direction = parse_direction(words[6]);
        if (direction == marquee)
            throw Refusal("Invalid direction");
        // Frames never scroll sideways.
        return widget::Frame{box, size.y, direction == vertical ? leading_number(words[7]) : 0};
    }
};

Widget::Content parse_widget_type(std::string_view word)
{
    const auto content = choose<Widget::Content>(word, {{"string", widget::String{}},
                                                        {"title", widget::Title{}},
                                                        {"scroller", widget::Scroller{}},
                                                        {"hbar", widget::HBar{}},
                                                        {"vbar", widget::VBar{}},
                                                        {"pbar", widget::ProgressBar{}},
                                                        {"icon", widget::Icon{}},
                                                        {"num", widget::Number{}},
                                                        {"frame", widget::Frame{}}});
    if (!content)
        throw Refusal("Invalid widget type");
    return *content;
}

Widgets& widgets_of_screen(const Request& request, std::string_view refusal)
{
    Screen* screen = request.client.find_screen(request.arguments[0]);
    if (screen == nullptr)
        throw Refusal("{}", refusal);
    return screen->widgets;
}

/// Finds the frame that "-in ID" names in the words after a widget's type, if they name a frame.
Widget* parse_enclosing_frame(Words words, Widgets& widgets)
{
    if (words.empty() || without_dash(words[0]) != "in")
        return nullptr;
    if (words.size() < 2)
        throw Refusal("Specify a frame to place widget in");
    Widget* frame = find_widget(widgets, words[1]);
    if (frame == nullptr || !std::holds_alternative<widget::Frame>(frame->content))
        throw Refusal("Error finding frame");
    if (frame->depth >= limits::frame_depth)
        throw Refusal("Frames too deep: the limit is {}", limits::frame_depth);
    return frame;
}

} // namespace

void widget_add(const Request& request)
{
    Widgets& widgets = widgets_of_screen(request, "Invalid screen id");
    Widget added{request.arguments[1], parse_widget_type(request.arguments[2])};
    Widget* frame = parse_enclosing_frame(request.arguments.subspan(3), widgets);
    if (request.client.widget_count() >= limits::widgets)
        throw Refusal("Too many widgets: the limit is {} a client", limits::widgets);
    request.check_room_for_text();

    added.depth = frame != nullptr ? frame->depth + 1 : 0;
    (frame != nullptr ? frame->children : widgets).push_back(std::move(added));
    request.succeed();
}

void widget_del(const Request& request)
{
    if (!remove_widget(widgets_of_screen(request, "Invalid screen id"), request.arguments[1]))
        throw Refusal("Invalid widget id");
    request.succeed();
}

void widget_set(const Request& request)
{
    Widget* found =
        find_widget(widgets_of_screen(request, "Unknown screen id"), request.arguments[1]);
    if (found == nullptr)
        throw Refusal("Unknown widget id");
    Widget::Content content =
        std::visit(WidgetParser{request.arguments.subspan(2)}, found->content);
    request.check_room_for_text();
    // Assigning would keep the memory of an earlier, longer text, and no limit would count it.
    found->content.swap(content);
    request.succeed();
}

} // namespace lcdfb::lcdproc
