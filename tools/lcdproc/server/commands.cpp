#include "server/commands.hpp"

#include "server/limits.hpp"

#include <algorithm>
#include <array>

namespace lcdfb::lcdproc {
namespace {

void hello(const Request& request)
{
    if (!request.arguments.empty())
        request.complain("extra parameters ignored");
    // Clients parse this line by position and by pattern, the version included.
    const Grid& grid = request.server.grid();
    request.client.send(
        "connect LCDproc 0.5.9 protocol 0.3 lcd wid {} hgt {} cellwid {} cellhgt {}", grid.columns,
        grid.rows, grid.cell_width, grid.cell_height);
    request.client.greeted = true;
}

void bye(const Request& request)
{
    request.client.leaving = true;
}

void noop(const Request& request)
{
    request.client.send("noop complete");
}

void info(const Request& request)
{
    if (!request.arguments.empty())
        request.complain("Extra arguments ignored...");
    request.client.send("lcdfb");
}

void test_func(const Request& request)
{
    request.client.send("test_func_func:  0 -> test_func");
    for (int index = 1; const std::string& word : request.arguments)
        request.client.send("test_func_func:  {} -> {}", index++, word);
}

void client_set(const Request& request)
{
    if (without_dash(request.arguments[0]) == "name") {
        request.client.name = request.arguments[1];
        request.succeed();
        return;
    }
    for (const std::string& word : request.arguments)
        request.complain("invalid parameter ({})", without_dash(word));
}

void backlight(const Request& request)
{
    request.client.light.apply(request.arguments[0]);
    request.succeed();
}

/// In LCDd, this command switches LEDs. lcdfb's panels have none, so it does nothing here.
void output(const Request& request)
{
    const std::string& mask = request.arguments[0];
    if (mask != "on" && mask != "off" && !whole_number(mask))
        throw Refusal("invalid parameter...");
    request.succeed();
}

void pretend_to_sleep(const Request& request)
{
    const std::optional<long long> seconds = whole_number(request.arguments[0]);
    if (!seconds)
        throw Refusal("invalid parameter...");
    request.client.send("sleeping {} seconds", std::clamp(*seconds, 1LL, 60LL));
    request.complain("ignored (not fully implemented)");
}

void client_add_key(const Request& request)
{
    Client& client = request.client;
    Words names = request.arguments;
    const Claim claim = names[0] == "-exclusively" ? Claim::exclusive : Claim::shared;
    if (names[0].starts_with('-')) {
        if (claim == Claim::shared && names[0] != "-shared")
            request.complain("Invalid option: {}", names[0]);
        names = names.subspan(1);
    }
    for (const std::string& name : names) {
        const bool has_room = name.size() <= limits::key_name_bytes &&
                              (client.keys.size() < limits::keys || client.keys.contains(name));
        if (has_room && request.server.can_claim(name, claim))
            client.keys[name] = claim;
        else
            request.complain("Could not reserve key \"{}\"", name);
    }
    request.succeed();
}

void client_del_key(const Request& request)
{
    for (const std::string& name : request.arguments)
        request.client.keys.erase(name);
    request.succeed();
}

struct Command {
    std::string_view name;
    void (*run)(const Request&);
    std::size_t fewest = 0; ///< The fewest and the most arguments that the command takes.
    std::size_t most = limits::words;
    std::string_view usage;

    bool needs_hello() const { return run != hello && run != bye && run != test_func; }
};

constexpr std::size_t many = limits::words;

constexpr auto command_table = std::to_array<Command>({
    {"widget_set", widget_set, 3, many, "<screenid> <widgetid> <widget-SPECIFIC-data>"},
    {"widget_add", widget_add, 3, 5, "<screenid> <widgetid> <widgettype> [-in <id>]"},
    {"widget_del", widget_del, 2, 2, "<screenid> <widgetid>"},
    {"screen_add", screen_add, 1, 1, "<screenid>"},
    {"screen_del", screen_del, 1, 1, "<screenid>"},
    {"screen_set", screen_set, 1, many, "<id> {<option> <value>}+"},
    {"client_set", client_set, 2, 2, "-name <name>"},
    {"client_add_key", client_add_key, 1, many, "[-exclusively|-shared] {<key>}+"},
    {"client_del_key", client_del_key, 1, many, "{<key>}+"},
    {"menu_add_item", menu_add_item, 3, many, "<menuid> <newitemid> <type> [<text>] [<option>]+"},
    {"menu_del_item", menu_del_item, 2, 2, "<menuid> <itemid>"},
    {"menu_set_item", menu_set_item, 3, many, "<menuid> <itemid> {<option>}+"},
    {"menu_goto", menu_goto, 1, 2, "<menuid> [<predecessor_id>]"},
    {"menu_set_main", menu_set_main, 1, 1, "<menuid>"},
    {"backlight", backlight, 1, 1, "{on|off|toggle|blink|flash}"},
    {"output", output, 1, 1, "{on|off|<num>}"},
    {"sleep", pretend_to_sleep, 1, 1, "<secs>"},
    {"hello", hello},
    {"bye", bye},
    {"noop", noop},
    {"info", info},
    {"test_func", test_func},
});

void dispatch(Request& request, Words words)
{
    const std::string_view name = words.empty() ? "(null)" : std::string_view(words[0]);
    const auto command = std::ranges::find(command_table, name, &Command::name);
    if (command == command_table.end())
        throw Refusal("Invalid command \"{}\"", as_echoed(name));
    if (command->needs_hello() && !request.client.greeted)
        throw Refusal("Function returned error \"{}\"", name);
    request.arguments = words.subspan(1);
    if (request.arguments.size() < command->fewest || request.arguments.size() > command->most)
        throw Refusal("Usage: {} {}", name, command->usage);
    command->run(request);
}

} // namespace

void execute(Server& server, Client& client, std::string_view line)
{
    Request request{server, client};
    try {
        const std::optional<std::vector<std::string>> words = split_words(line);
        if (!words)
            throw Refusal("Could not parse command");
        dispatch(request, *words);
    } catch (const Refusal& refusal) {
        request.complain("{}", refusal.what());
    }
}

void Request::check_room_for_text() const
{
    std::size_t bytes = client.text_bytes();
    for (const std::string& word : arguments)
        bytes += word.size();
    if (bytes > limits::text_bytes)
        throw Refusal("Too much text: the limit is {} bytes a client", limits::text_bytes);
}

} // namespace lcdfb::lcdproc
