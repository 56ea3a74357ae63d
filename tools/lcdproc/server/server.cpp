#include "server/server.hpp"

#include "base/key_names.hpp"
#include "server/lcdd_conf.hpp"

#include <algorithm>

namespace lcdfb::lcdproc {
namespace {

constexpr Tick note_ticks = 4;
/// How long a menu stays open after its client has left, unless somebody presses a key.
constexpr std::chrono::seconds abandoned_menu_time{10};

void write_rows(Picture& picture, int first_row, const std::vector<std::string>& rows)
{
    for (const std::string& row : rows)
        picture.write({1, first_row++}, to_cells(row, picture.grid()));
}

} // namespace

Server::Server(Settings settings, const Grid& grid, PanelControls& panel)
    : settings_(std::move(settings)),
      grid_(grid), server_screen_{.priority = settings_.server_screen == ServerScreen::on
                                                  ? Priority::info
                                                  : Priority::background,
                                  .duration = std::chrono::seconds(1) / settings_.tick + 1},
      menu_screen_{.priority = Priority::hidden}, rotation_(server_screen_, settings_.auto_rotate),
      menu_(settings_.menu_keys, settings_.permissive_goto)
{
    rotation_.add(menu_screen_);
    add_options_menu(menu_.root(), settings_, panel);
}

Client& Server::add_client(Client::Sender sender)
{
    settings_.hello.clear();
    return clients_.emplace_back(std::move(sender));
}

void Server::remove_client(Client& client)
{
    for (const Screen& screen : client.screens)
        rotation_.remove(screen);
    if (client.menu != nullptr) {
        // The user lands in the main menu. On a panel without keys it would stay open for ever.
        if (menu_.is_within(*client.menu))
            menu_screen_.timeout = abandoned_menu_time / settings_.tick;
        menu_.remove(*client.menu);
    }
    clients_.remove_if([&](const Client& other) { return &other == &client; });
}

void Server::add_screen(Client& client, std::string id)
{
    rotation_.add(client.screens.emplace_back(Screen{
        .owner = &client, .id = std::move(id), .duration = settings_.wait_time / settings_.tick}));
}

void Server::remove_screen(const Screen& screen)
{
    rotation_.remove(screen);
    screen.owner->screens.remove_if([&](const Screen& other) { return &other == &screen; });
}

void Server::open_menu(Item& item)
{
    keep_menu();
    menu_.open(item);
}

bool Server::can_claim(std::string_view key, Claim claim) const
{
    const auto clashes = [&](Claim held) {
        return held == Claim::exclusive || claim == Claim::exclusive;
    };
    for (const auto& [role, name] : settings_.menu_keys) {
        if (name == key && clashes(role == MenuKey::menu ? Claim::exclusive : Claim::shared))
            return false;
    }
    return std::ranges::none_of(clients_, [&](const Client& client) {
        const std::optional<Claim> held = client.claim_on(key);
        return held && clashes(*held);
    });
}

bool Server::press(std::string_view key, Tick now)
{
    const std::optional<MenuKey> role = menu_.role_of(key);
    if (const Client* holder = holder_of(key)) {
        holder->send("key {}", key);
    } else if (menu_.is_open() || role == MenuKey::menu) {
        keep_menu();
        if (!role)
            return false;
        menu_.press(*role);
    } else if (key == settings_.toggle_rotate_key) {
        note_ = {rotation_.toggle() ? U"| Rotate" : U"| Hold", now + note_ticks};
    } else if (key == settings_.previous_screen_key || key == settings_.next_screen_key) {
        step_rotation(key == settings_.next_screen_key ? 1 : -1, now);
    } else {
        return false;
    }
    return true;
}

void Server::press_panel_key(std::string_view name, Tick now)
{
    if (press(key_spelling(name), now) || !name.starts_with(long_press_prefix))
        return;
    // Nothing uses this long press, so treat it as a short press that the user made slowly.
    const std::string key = key_spelling(name.substr(long_press_prefix.size()));
    if (menu_.has_one_button() && menu_.role_of(key) == MenuKey::enter)
        menu_.press(MenuKey::menu);
    else
        press(key, now);
}

void Server::turn(int direction, Tick now)
{
    const std::string_view key = direction > 0 ? "Down" : "Up";
    if (const Client* holder = holder_of(key)) {
        holder->send("key {}", key);
    } else if (menu_.is_open()) {
        keep_menu();
        menu_.turn(direction);
    } else {
        step_rotation(direction, now);
    }
}

Appearance Server::frame(Tick now)
{
    Clock clock(now);
    const Screen& screen = choose_screen(clock);
    Picture picture(grid_);
    Drawing drawing(picture, clock, settings_.title_speed);
    if (&screen == &menu_screen_)
        menu_.draw(drawing);
    else if (&screen == &server_screen_)
        draw_server_screen(drawing);
    else
        draw_screen(screen, drawing);
    if (beats(screen))
        drawing.draw_heartbeat();
    if (now < note_.until) {
        picture.write({grid_.columns - static_cast<int>(note_.text.size()) + 1, grid_.rows},
                      note_.text);
        clock.wake_at(note_.until);
    }

    Appearance frame{.lit = is_lit(screen, clock)};
    // With a GoodBye, even a blank screen is drawn, to cover the GoodBye of an earlier run.
    if (!is_blank(screen) || !settings_.goodbye.empty())
        frame.picture = std::move(picture);
    frame.next_change = clock.next_change();
    return frame;
}

std::optional<Picture> Server::goodbye() const
{
    if (settings_.goodbye.empty())
        return std::nullopt;
    Picture picture(grid_);
    write_rows(picture, 1, settings_.goodbye);
    return picture;
}

Client* Server::holder_of(std::string_view key)
{
    const Screen* shown = menu_.is_open() ? nullptr : rotation_.current();
    for (Client& client : clients_) {
        const std::optional<Claim> claim = client.claim_on(key);
        if (claim == Claim::exclusive || (claim && shown != nullptr && shown->owner == &client))
            return &client;
    }
    return nullptr;
}

void Server::keep_menu()
{
    menu_screen_.timeout.reset();
    menu_screen_.expiry.reset();
}

void Server::step_rotation(int direction, Tick now)
{
    rotation_.step(direction, now);
    note_ = {direction > 0 ? U"| Next" : U"| Prev", now + note_ticks};
}

Screen& Server::choose_screen(Clock& clock)
{
    if (const Screen* shown = rotation_.current();
        shown != nullptr && shown->expiry && *shown->expiry <= clock.now()) {
        if (shown == &menu_screen_)
            menu_.close();
        else
            remove_screen(*shown);
    }
    if (!menu_.is_open())
        keep_menu();
    menu_screen_.priority = menu_.is_open() ? Priority::menu : Priority::hidden;
    return rotation_.choose(clock);
}

void Server::draw_screen(const Screen& screen, Drawing& drawing) const
{
    const int height = screen.height.value_or(grid_.rows);
    drawing.draw(screen.widgets, height,
                 static_cast<int>(std::max<Tick>(screen.duration / height, 1)));
    if (screen.cursor_shape)
        drawing.draw_cursor({screen.cursor, *screen.cursor_shape});
}

void Server::draw_server_screen(Drawing& drawing) const
{
    if (!settings_.hello.empty() || is_blank(server_screen_)) {
        write_rows(drawing.picture(), 1, settings_.hello);
        return;
    }
    // A title that had to slide would keep an idle server awake.
    std::string title = "LCDproc Server";
    if (const int room = grid_.columns - title_margins; room < static_cast<int>(title.size()))
        title = std::string("LCDproc").substr(0, std::max(room, 0));
    drawing.draw({{.content = widget::Title{title}}});

    std::size_t screens = 0;
    for (const Client& client : clients_)
        screens += client.screens.size();
    if (grid_.rows > 2)
        write_rows(
            drawing.picture(), 2,
            {fmt::format("Clients: {}", clients_.size()), fmt::format("Screens: {}", screens)});
    else
        write_rows(drawing.picture(), 2,
                   {fmt::format("Cli: {}  Scr: {}", clients_.size(), screens)});
}

/// Whether the screen shows a heartbeat. The server's own screens show one only with Heartbeat=on,
/// so that the server can sleep when it has no client.
bool Server::beats(const Screen& screen) const
{
    if (settings_.heartbeat != Switch::open)
        return settings_.heartbeat == Switch::on && !is_blank(screen);
    return screen.owner != nullptr && screen.heartbeat != Switch::off;
}

bool Server::is_lit(const Screen& screen, Clock& clock) const
{
    if (settings_.backlight != Switch::open)
        return settings_.backlight == Switch::on;
    const bool client_decides = screen.owner != nullptr && !screen.owner->light.is_open();
    return (client_decides ? screen.owner->light : screen.light).is_lit(clock);
}

bool Server::is_blank(const Screen& screen) const
{
    return &screen == &server_screen_ && settings_.server_screen == ServerScreen::blank &&
           settings_.hello.empty();
}

} // namespace lcdfb::lcdproc
