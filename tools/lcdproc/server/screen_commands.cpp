#include "server/commands.hpp"
#include "server/limits.hpp"

namespace lcdfb::lcdproc {
namespace {

Priority parse_priority(const std::string& word)
{
    if (const int number = leading_number(word); number > 0)
        return number <= 64   ? Priority::foreground
               : number < 192 ? Priority::info
                              : Priority::background;
    const auto named = choose<Priority>(word, {{"hidden", Priority::hidden},
                                               {"background", Priority::background},
                                               {"info", Priority::info},
                                               {"foreground", Priority::foreground},
                                               {"alert", Priority::alert},
                                               {"input", Priority::input}});
    if (!named)
        throw Refusal("invalid argument at -priority");
    return *named;
}

int parse_cursor_position(const std::string& word, int last)
{
    const int position = leading_number(word);
    if (position < 1 || position > last)
        throw Refusal("Cursor position outside screen");
    return position;
}

/// A number below 1 is ignored without an error.
template <typename Target>
void set_positive(Target& target, const std::string& word)
{
    if (const int number = leading_number(word); number > 0)
        target = number;
}

/// The options of screen_set. A value that means nothing is ignored, unless a setter says
/// otherwise.
struct ScreenOptions {
    using Setter = void (ScreenOptions::*)(const std::string&) const;

    const Request& request;
    Screen& screen;

    /// The name is ignored, because it is never displayed.
    void name(const std::string& /*word*/) const {}
    void width(const std::string& word) const { set_positive(screen.width, word); }
    void height(const std::string& word) const { set_positive(screen.height, word); }
    void priority(const std::string& word) const { screen.priority = parse_priority(word); }
    void duration(const std::string& word) const { set_positive(screen.duration, word); }

    void timeout(const std::string& word) const
    {
        if (const int ticks = leading_number(word); ticks > 0) {
            screen.timeout = ticks;
            screen.expiry.reset();
        }
    }

    void heartbeat(const std::string& word) const
    {
        screen.heartbeat =
            choose<Switch>(word, {{"on", Switch::on}, {"off", Switch::off}, {"open", Switch::open}})
                .value_or(screen.heartbeat);
    }

    void backlight(const std::string& word) const
    {
        if (word == "open")
            screen.light = {};
        else if (!screen.light.apply(word))
            request.complain("unknown backlight mode");
    }

    void cursor(const std::string& word) const
    {
        if (word == "off")
            screen.cursor_shape.reset();
        else if (word == "under")
            screen.cursor_shape = GridCursor::Shape::underline;
        else if (word == "on" || word == "block")
            screen.cursor_shape = GridCursor::Shape::block;
    }

    void cursor_x(const std::string& word) const
    {
        screen.cursor.x =
            parse_cursor_position(word, screen.width.value_or(request.server.grid().columns));
    }

    void cursor_y(const std::string& word) const
    {
        screen.cursor.y =
            parse_cursor_position(word, screen.height.value_or(request.server.grid().rows));
    }

    /// Takes an option from `words`, and its value if the option is known.
    void set_next(Words& words) const
    {
        const std::string_view option = without_dash(words.front());
        words = words.subspan(1);
        const auto setter = choose<Setter>(option, {{"name", &ScreenOptions::name},
                                                    {"wid", &ScreenOptions::width},
                                                    {"hgt", &ScreenOptions::height},
                                                    {"priority", &ScreenOptions::priority},
                                                    {"duration", &ScreenOptions::duration},
                                                    {"timeout", &ScreenOptions::timeout},
                                                    {"heartbeat", &ScreenOptions::heartbeat},
                                                    {"backlight", &ScreenOptions::backlight},
                                                    {"cursor", &ScreenOptions::cursor},
                                                    {"cursor_x", &ScreenOptions::cursor_x},
                                                    {"cursor_y", &ScreenOptions::cursor_y}});
        if (!setter)
            throw Refusal("invalid parameter");
        if (words.empty())
            throw Refusal("-{} requires a parameter", option);
        const std::string& value = words.front();
        words = words.subspan(1);
        (this->**setter)(value);
    }
};

Screen& named_screen(const Request& request)
{
    Screen* screen = request.client.find_screen(request.arguments[0]);
    if (screen == nullptr)
        throw Refusal("Unknown screen id");
    return *screen;
}

} // namespace

void screen_add(const Request& request)
{
    if (request.client.find_screen(request.arguments[0]) != nullptr)
        throw Refusal("Screen already exists");
    if (request.client.screens.size() >= limits::screens)
        throw Refusal("Too many screens: the limit is {} a client", limits::screens);
    request.check_room_for_text();
    request.server.add_screen(request.client, request.arguments[0]);
    request.succeed();
}

void screen_del(const Request& request)
{
    request.server.remove_screen(named_screen(request));
    request.succeed();
}

void screen_set(const Request& request)
{
    if (request.arguments.size() == 1)
        throw Refusal("What do you want to set?");
    const ScreenOptions options{request, named_screen(request)};
    // Each option has a reply of its own.
    for (Words words = request.arguments.subspan(1); !words.empty();) {
        try {
            options.set_next(words);
            request.succeed();
        } catch (const Refusal& refusal) {
            request.complain("{}", refusal.what());
        }
    }
}

} // namespace lcdfb::lcdproc
