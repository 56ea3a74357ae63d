#pragma once

#include "base/unicode.hpp"
#include "server/session.hpp"

#include <gmock/gmock.h>

#include <utility>

namespace lcdfb::lcdproc {

using Lines = std::vector<std::string>;
using testing::ElementsAre;
using testing::IsEmpty;
using testing::StartsWith;

inline Settings quiet_settings()
{
    return {.server_screen = ServerScreen::blank, .heartbeat = Switch::off};
}

/// A server in this process, on a time that the test moves.
class Stage : public PanelControls {
public:
    explicit Stage(const Settings& settings = quiet_settings(),
                   const Grid& grid = {20, 4, 5, 8, true})
        : server(settings, grid, *this), frame(server.frame(0))
    {
    }

    std::optional<int> control(std::string_view name) override
    {
        const auto found = controls.find(name);
        return found == controls.end() ? std::nullopt : std::optional(found->second);
    }

    void step_control(std::string_view name, int step) override
    {
        controls.at(name) = std::clamp(controls.at(name) + step, 0, 100);
    }

    /// Moves on, and returns the rows without their last blanks. A title's bar is '#', a bar is its
    /// dots in each cell, and a big number is its value in each of its cells.
    Lines tick(Tick ticks = 1)
    {
        frame = server.frame(now += ticks);
        const Picture picture = frame.picture.value_or(Picture(server.grid()));
        Lines rows;
        for (int y = 1; y <= picture.grid().rows; ++y) {
            std::u32string row;
            for (int x = 1; x <= picture.grid().columns; ++x) {
                const Cell& cell = picture.at({x, y});
                row += cell.kind == Cell::Kind::character ? cell.character
                       : cell.kind == Cell::Kind::title_bar
                           ? U'#'
                           : static_cast<char32_t>(U'0' + cell.value);
            }
            rows.push_back(encode_utf8(row.substr(0, row.find_last_not_of(U' ') + 1)));
        }
        return rows;
    }

    /// The first row at each of the next ticks.
    Lines film(int ticks)
    {
        Lines rows;
        while (ticks-- > 0)
            rows.push_back(tick().front());
        return rows;
    }

    Lines press(std::initializer_list<std::string_view> keys)
    {
        for (const std::string_view key : keys) {
            server.press(key, now);
            tick(0);
        }
        return tick(0);
    }

    /// Keys as lcdfbd names them.
    Lines press_on_panel(std::initializer_list<std::string_view> keys)
    {
        for (const std::string_view key : keys) {
            server.press_panel_key(key, now);
            tick(0);
        }
        return tick(0);
    }

    std::map<std::string_view, int> controls;
    Server server;
    Tick now = 0;
    Appearance frame;
};

/// A client of a Stage.
class Actor {
public:
    /// The script must succeed.
    explicit Actor(Stage& stage, std::string_view script = "hello")
        : session_(stage.server, [this](std::string_view line) { heard_.emplace_back(line); })
    {
        run(script);
    }

    bool receive(std::string_view bytes) { return session_.receive(bytes); }
    /// What has come since the last time.
    Lines heard() { return std::exchange(heard_, {}); }

    Lines say(std::string_view lines)
    {
        receive(std::string(lines) + "\n");
        return heard();
    }

    void run(std::string_view script)
    {
        EXPECT_THAT(say(script), testing::Each(testing::Not(StartsWith("huh?")))) << script;
    }

private:
    Lines heard_;
    Session session_;
};

} // namespace lcdfb::lcdproc
