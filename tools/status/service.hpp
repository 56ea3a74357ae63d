#pragma once

#include "base/unique_fd.hpp"
#include "screen.hpp"
#include "settings.hpp"
#include "values.hpp"

namespace lcdfb::status {

/// The event loop of lcdfb-status. It reads the values and turns the pages, and it sleeps while
/// nobody can see the panel.
class Service {
public:
    Service(client::Client client, client::Panel panel, const Settings& settings, Host host);

    /// Runs until a signal asks the program to stop.
    void run();

private:
    bool take_signal();
    std::optional<Deadline> update(bool has_keys);
    void follow_panel();
    int read_keys() const;
    bool is_unreadable() const;
    void wake(Deadline now);
    void fall_asleep();
    void turn(int steps, Deadline now);
    std::optional<Deadline> next_turn() const;
    std::vector<Line> lines_of(std::size_t page, Deadline now);

    client::Client client_;
    client::Panel panel_;
    Settings settings_;
    Values values_;
    int key_fd_;
    UniqueFd signals_; ///< Made last, so that a start that fails leaves no signal blocked.

    std::optional<Screen> screen_; ///< Empty while the panel is away.
    bool is_away_ = false;
    bool is_awake_ = false;

    std::vector<Page> pages_;         ///< The first page is the undervoltage warning.
    std::optional<std::size_t> page_; ///< Empty until there are rates to show.
    Deadline next_tick_;
    Deadline turned_at_;
};

} // namespace lcdfb::status
