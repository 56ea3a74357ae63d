#pragma once

#include "server/client.hpp"
#include "server/options_menu.hpp"
#include "server/rotation.hpp"

namespace lcdfb::lcdproc {

/// What the panel is to do at one tick.
struct Appearance {
    std::optional<Picture> picture; ///< Without one, what other programs drew shows through.
    bool lit = true;
    std::optional<Tick> next_change;
};

/// LCDd without its sockets, drivers and timer: clients, their screens, the menu and the keys.
class Server {
public:
    Server(Settings settings, const Grid& grid, PanelControls& panel);
    Server(const Server&) = delete;
    Server& operator=(const Server&) = delete;

    const std::optional<std::string>& charset() const { return settings_.charset; }
    const Grid& grid() const { return grid_; }
    void set_grid(const Grid& grid) { grid_ = grid; }
    Menu& menu() { return menu_; }

    Client& add_client(Client::Sender sender);
    void remove_client(Client& client);
    void add_screen(Client& client, std::string id);
    void remove_screen(const Screen& screen);
    void open_menu(Item& item);
    /// Whether nobody's hold on the key stands in the way.
    bool can_claim(std::string_view key, Claim claim) const;

    /// False if nobody had a use for the key.
    bool press(std::string_view key, Tick now);
    /// A key as lcdfbd names it, such as "enter" or "long-enter".
    void press_panel_key(std::string_view name, Tick now);
    /// A step of a rotary encoder; positive is clockwise.
    void turn(int direction, Tick now);

    /// Call it at the tick after anything has happened, and at the frame's next change.
    Appearance frame(Tick now);
    /// What the configuration wants left on the panel at the end.
    std::optional<Picture> goodbye() const;

private:
    /// A word in the corner, on what a key has done to the rotation.
    struct Note {
        std::u32string_view text;
        Tick until = 0;
    };

    Client* holder_of(std::string_view key);
    void keep_menu();
    void step_rotation(int direction, Tick now);

    Screen& choose_screen(Clock& clock);
    void draw_screen(const Screen& screen, Drawing& drawing) const;
    void draw_server_screen(Drawing& drawing) const;
    bool beats(const Screen& screen) const;
    bool is_lit(const Screen& screen, Clock& clock) const;
    bool is_blank(const Screen& screen) const;

    Settings settings_;
    Grid grid_;
    std::list<Client> clients_;
    Screen server_screen_;
    Screen menu_screen_;
    Rotation rotation_;
    Menu menu_;
    Note note_;
};

} // namespace lcdfb::lcdproc
