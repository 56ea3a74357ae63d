#include "server/lcdd_conf.hpp"
#include "server/session.hpp"

#include "base/error.hpp"
#include "base/strings.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>

using namespace lcdfb;
using namespace lcdfb::lcdproc;

namespace {

class AnyControls : public PanelControls {
public:
    std::optional<int> control(std::string_view /*name*/) override { return percent_; }
    void step_control(std::string_view /*name*/, int step) override
    {
        percent_ = std::clamp(percent_ + step, 0, 100);
    }

private:
    int percent_ = 50;
};

constexpr std::array<Grid, 5> grids{
    {{20, 4, 5, 8, true}, {16, 2, 5, 8, true}, {8, 1, 5, 8, true}, {21, 9, 6, 14}, {1, 1, 5, 8}}};

/// A server with two clients, which the input plays, along with the keys and the time.
class Play {
public:
    explicit Play(const Settings& settings) : server_(settings, grids[0], controls_) {}

    /// "!KEY" is a key, "^KEY" is a key of the panel, "+" and "-" are an encoder's steps, "@"
    /// passes time, "%" changes the grid, and "2" changes to the other client. Any other line is
    /// sent.
    void step(std::string_view line)
    {
        if (line.starts_with('!'))
            server_.press(line.substr(1), now_);
        else if (line.starts_with('^'))
            server_.press_panel_key(line.substr(1), now_);
        else if (line == "+" || line == "-")
            server_.turn(line == "+" ? 1 : -1, now_);
        else if (line.starts_with('@'))
            draw(static_cast<Tick>(line.size() - 1));
        else if (line.starts_with('%'))
            server_.set_grid(grids.at(line.size() % grids.size()));
        else if (line == "2")
            speaker_ = 1 - speaker_;
        else
            send(line);
    }

    /// A frame may not ask for the next one in the past, and until then nothing may change.
    void draw(Tick later)
    {
        const Appearance frame = server_.frame(now_ += later);
        if (frame.next_change && *frame.next_change <= now_)
            std::abort();
        if (frame.next_change == now_ + 1)
            return;
        const Appearance next = server_.frame(++now_);
        if (next.picture != frame.picture || next.lit != frame.lit)
            std::abort();
    }

private:
    void send(std::string_view line)
    {
        std::optional<Session>& session = sessions_.at(speaker_);
        if (!session)
            session.emplace(server_, [](std::string_view /*reply*/) {});
        if (!session->receive(line) || !session->receive("\n"))
            session.reset();
    }

    AnyControls controls_;
    Server server_;
    std::array<std::optional<Session>, 2> sessions_;
    std::size_t speaker_ = 0;
    Tick now_ = 0;
};

} // namespace

/// The input is a conversation, after an LCDd.conf if it has a form feed to end that.
// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size)
{
    std::string_view input(reinterpret_cast<const char*>(data), size);
    Settings settings;
    if (const std::size_t end = input.find('\f'); end != input.npos) {
        try {
            settings = parse_lcdd_conf(input.substr(0, end), "LCDd.conf").settings;
        } catch (const Error&) {
            return 0;
        }
        input.remove_prefix(end + 1);
    }

    Play play(settings);
    while (!input.empty())
        play.step(take_line(input));
    play.draw(1);
    return 0;
}
