#include "commands.hpp"
#include "common/connect.hpp"

#include "client/failure.hpp"
#include "terminal/terminal.hpp"

#include <algorithm>
#include <csignal>
#include <thread>

namespace lcdfb::commands {
namespace {

constexpr std::chrono::milliseconds redraw_interval{50};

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
                if (watcher.take_news() || all)
                    tiles[i] = current_tile(*panels[i], all ? panels[i]->status().state
                                                            : watcher.progress().state);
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
        if (!connected)
            lines.emplace_back("q quits; waiting for lcdfbd, which has stopped");
        else if (tiles_.size() > 1)
            lines.emplace_back("q quits; Tab enlarges each panel in turn");
        else
            lines.emplace_back("q quits");
        screen_.show(std::move(lines));
    }

    /// False when it is time to end.
    bool wait_for_change()
    {
        const std::optional<int> source =
            wait_for_input({keyboard_.signal_fd(), keyboard_.is_terminal() ? STDIN_FILENO : -1,
                            client_.reconnector().fd()});
        if (source == keyboard_.signal_fd()) {
            screen_.forget();
            return keyboard_.take_signal() == SIGWINCH;
        }
        if (source != STDIN_FILENO)
            return true;
        const std::string keys = terminal::read_standard_input();
        focus_ = (focus_ + std::count(keys.begin(), keys.end(), '\t')) % (tiles_.size() + 1);
        const std::string endings{'q', 'Q', terminal::Keyboard::ctrl_c, terminal::Keyboard::ctrl_d};
        return !keys.empty() && keys.find_first_of(endings) == std::string::npos;
    }

    proxy::Client& client_;
    proxy::Selection selection_;
    std::vector<proxy::Panel*> panels_;
    unsigned returns_ = 0; ///< Of the daemon, as of panels_.
    std::vector<terminal::Tile> tiles_;
    std::size_t focus_ = 0; ///< The tile shown alone, counted from 1; 0 for all.
    terminal::Keyboard keyboard_;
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
