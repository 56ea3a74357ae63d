#include "commands.hpp"
#include "common/connect.hpp"

#include "base/unicode.hpp"
#include "client/failure.hpp"
#include "terminal/key_decoder.hpp"
#include "terminal/terminal.hpp"

#include <algorithm>
#include <csignal>
#include <thread>

namespace lcdfb::commands {
namespace {

constexpr std::chrono::milliseconds redraw_interval{50};
/// A simulated glass also changes without news from the daemon: in a fault, and in its repair.
constexpr std::chrono::milliseconds simulated_interval{200};

std::vector<proxy::Panel*> panels_to_watch(proxy::Client& client, const proxy::Selection& selection)
{
    std::vector<proxy::Panel*> panels = client.panels(selection);
    if (panels.empty())
        throw proxy::NoPanel();
    return panels;
}

terminal::Tile current_tile(const proxy::Panel& panel, const std::string& state)
{
    auto [gray, text] = panel.screenshot();
    return terminal::to_tile(state == "running" ? panel.name()
                                                : fmt::format("{} ({})", panel.name(), state),
                             {std::move(gray), std::move(text)}, panel.info().levels);
}

void print_once(const std::vector<proxy::Panel*>& panels)
{
    for (const proxy::Panel* panel : panels) {
        for (const std::string& line :
             terminal::preview({current_tile(*panel, panel->status().state)}, {}))
            print(line + '\n');
    }
}

/// Carries out `lcdfbctl watch`. It redraws the panels in the terminal as they change, and passes
/// keys on to a panel.
class LiveView {
public:
    LiveView(proxy::Client& client, proxy::Selection selection)
        : client_(client), selection_(std::move(selection))
    {
    }

    void run()
    {
        do {
            const Deadline next = SteadyClock::now() + redraw_interval;
            redraw();
            std::this_thread::sleep_until(next);
        } while (wait_for_change());
    }

private:
    void update_tiles()
    {
        // If this throws, panels_ stays empty and the next call lists the panels again.
        std::vector<proxy::Panel*> panels = std::exchange(panels_, {});
        const unsigned returns = client_.reconnector().returns();
        const bool all = std::exchange(returns_, returns) != returns || panels.empty();
        if (all)
            panels = panels_to_watch(client_, selection_);
        std::vector<terminal::Tile> tiles = tiles_;
        tiles.resize(panels.size());
        try {
            for (std::size_t i = 0; i < panels.size(); ++i) {
                proxy::Watcher& watcher = panels[i]->watcher();
                if (watcher.take_news() && !all)
                    tiles[i] = current_tile(*panels[i], watcher.progress().state);
                else if (all || panels[i]->info().simulated)
                    tiles[i] = current_tile(*panels[i], panels[i]->status().state);
            }
        } catch (const Error& error) {
            // A reload has just removed one of them, and the list is out of date.
            if (proxy::errno_of(error) == ENODEV)
                throw proxy::Failure(ECONNRESET, "{}", error.what());
            throw;
        }
        panels_ = std::move(panels);
        tiles_ = std::move(tiles);
        focus_ %= tiles_.size() + 1;
    }

    void redraw()
    {
        const bool connected = client_.reconnector().attempt([&] { update_tiles(); });
        terminal::Screen room = terminal::output_screen();
        --room.rows;
        --room.columns;
        std::vector<std::string> lines = terminal::preview(
            focus_ == 0 ? tiles_ : std::vector<terminal::Tile>{tiles_[focus_ - 1]}, room);
        const std::string hint =
            connected ? hint_on_keys() : "waiting for lcdfbd, which has stopped";
        lines.push_back(("q quits; " + hint).substr(0, std::max(room.columns, 0)));
        screen_.show(std::move(lines));
    }

    std::string hint_on_keys() const
    {
        if (!refusal_.empty())
            return refusal_;
        if (panel_for_keys() == nullptr)
            return "Tab enlarges each panel in turn, and gives it the keys";
        return fmt::format("{}arrows, Enter and Esc are its keys",
                           tiles_.size() > 1 ? "Tab shows the next panel; " : "");
    }

    /// The panel that is shown alone. Null while several are shown.
    const proxy::Panel* panel_for_keys() const
    {
        if (panels_.empty() || (focus_ == 0 && panels_.size() > 1))
            return nullptr;
        return panels_[focus_ == 0 ? 0 : focus_ - 1];
    }

    /// False when it is time to end.
    bool wait_for_change()
    {
        std::optional<Deadline> due = decoder_.due();
        if (!panels_.empty() && panels_.front()->info().simulated)
            due = earlier(due, SteadyClock::now() + simulated_interval);
        const std::optional<int> source =
            wait_for_input({keyboard_.signal_fd(), keyboard_.is_terminal() ? STDIN_FILENO : -1,
                            client_.reconnector().fd()},
                           due);
        if (source == keyboard_.signal_fd()) {
            screen_.forget();
            return keyboard_.take_signal() == SIGWINCH;
        }
        if (source != STDIN_FILENO)
            return !has_come(decoder_.due()) || take_keys(decoder_.flush());
        const std::string bytes = terminal::read_standard_input();
        return !bytes.empty() && take_keys(decoder_.feed(bytes, SteadyClock::now()));
    }

    /// Returns false if one of the keys ends the command.
    bool take_keys(const std::vector<std::string>& keys)
    {
        for (const std::string& key : keys) {
            if (terminal::Keyboard::quits(key))
                return false;
            const bool is_named = key.size() > 1;
            if (is_named)
                press(key);
            else if (key == "\t")
                focus_ = (focus_ + 1) % (tiles_.size() + 1);
        }
        return true;
    }

    /// A key is dropped while the daemon is away, since it would come as a surprise later.
    void press(const std::string& key)
    {
        refusal_.clear();
        try {
            if (const proxy::Panel* const panel = panel_for_keys())
                client_.reconnector().attempt([&] { panel->press(key); });
        } catch (const protocol::Refusal& refusal) {
            refusal_ = "lcdfbd refused the key: " + printable(refusal.what());
        }
    }

    proxy::Client& client_;
    proxy::Selection selection_;
    std::vector<proxy::Panel*> panels_;
    unsigned returns_ = 0; ///< Of the daemon, as of panels_.
    std::vector<terminal::Tile> tiles_;
    std::size_t focus_ = 0; ///< The tile shown alone, counted from 1; 0 for all.
    std::string refusal_;   ///< Of the last key.
    terminal::Keyboard keyboard_;
    terminal::KeyDecoder decoder_;
    terminal::FullScreen screen_;
};

int watch(const Arguments& arguments)
{
    proxy::Client client;
    const auto selection = proxy::Selection::or_default(arguments.panel);
    const std::vector<proxy::Panel*> panels = panels_to_watch(client, selection);
    if (terminal::has_terminal())
        LiveView(client, selection).run();
    else
        print_once(panels);
    return 0;
}

} // namespace

Command watch_command()
{
    return {{}, {}, watch};
}

} // namespace lcdfb::commands
