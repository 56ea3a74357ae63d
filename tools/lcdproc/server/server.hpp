#pragma once

#include "server/client.hpp"
#include "server/options_menu.hpp"
#include "server/rotation.hpp"

namespace lcdfb::lcdproc {

/// What the panel should show at one tick, and when that will next change.
struct Appearance {
    std::optional<Picture> picture; ///< If empty, other programs' pictures show through.
    bool lit = true;
    std::optional<Tick> next_change;
};

/// The core of the LCDproc server. It manages the clients, their screens, the menu and the keys. It
/// does no I/O and has no timer, so its caller passes in the time and shows the frames.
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
    /// False if the menu or a client has reserved the key in a way that conflicts with `claim`.
    bool can_claim(std::string_view key, Claim claim) const;

    /// Returns false if no client, menu or setting uses the key.
    bool press(std::string_view key, Tick now);
    /// Like press(), but takes lcdfbd's name for a key, such as "enter" or "long-enter".
    void press_panel_key(std::string_view name, Tick now);
    /// Takes a step of a rotary encoder. Positive is clockwise.
    void turn(int direction, Tick now);

    /// Call it at the tick after anything has happened, and at the frame's next change.
    Appearance frame(Tick now);
    /// The GoodBye text to leave on the panel when the server stops, if there is one.
    std::optional<Picture> goodbye() const;

private:
    /// A word such as "Hold" or "Next", shown briefly in a corner when a key affects the rotation.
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
