#pragma once

#include "menu/menu.hpp"

#include <chrono>

namespace lcdfb::lcdproc {

/// With `open`, the server leaves the choice to the client, and the client leaves it to the screen.
enum class Switch { off, on, open };

enum class ServerScreen { off, on, blank };

/// What LCDd.conf can set, with LCDd's defaults.
struct Settings {
    std::string bind = "127.0.0.1";
    int port = 13666;
    bool verbose = false;
    std::optional<std::string> charset; ///< The clients' charset, as iconv names it.

    std::chrono::microseconds tick{125'000};
    std::chrono::microseconds wait_time{4'000'000};
    bool auto_rotate = true;
    ServerScreen server_screen = ServerScreen::on;
    Switch backlight = Switch::open;
    Switch heartbeat = Switch::open;
    int title_speed = fastest_title;
    std::vector<std::string> hello;
    std::vector<std::string> goodbye;

    std::string toggle_rotate_key = "Enter";
    std::string previous_screen_key = "Left";
    std::string next_screen_key = "Right";
    /// These defaults apply only if there is no file. With a file, only the keys it names are set.
    MenuKeys menu_keys{{MenuKey::menu, "Escape"},
                       {MenuKey::enter, "Enter"},
                       {MenuKey::up, "Up"},
                       {MenuKey::down, "Down"}};
    bool permissive_goto = false;

    bool operator==(const Settings&) const = default;
};

} // namespace lcdfb::lcdproc
