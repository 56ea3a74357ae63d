#pragma once

#include "config/panel.hpp"
#include "display/display.hpp"
#include "rig/wirings.hpp"
#include "sim/board.hpp"

#include <random>

namespace lcdfb::test {

config::PanelConfig panel_from(std::string_view keys);
sim::Module& attach(sim::Board& board, const config::PanelConfig& panel, double slowness = 1);
display::Settings settings_of(const config::PanelConfig& panel);

/// Empty if `module` shows exactly `frame`, else where it does not.
std::string mismatch(const config::PanelConfig& panel, const sim::Module& module,
                     const display::Frame& frame, bool inverted = false);
/// Empty if there are none, else the first few.
std::string violations(const sim::Module& module);

/// Generates random frames that exercise the planner. On a graphic panel they have dots, boxes,
/// changed corners, scrolls and fresh noise. On a character panel they have ROM characters, and a
/// changing set of up to eight glyphs.
class RandomFrames {
public:
    RandomFrames(const config::PanelConfig& panel, std::uint32_t seed);

    const display::Frame& current() const { return frame_; }
    const display::Frame& next();

private:
    int below(int limit) { return static_cast<int>(random_() % limit); }
    void fill(pixel::Rect area);
    void change_cells();

    std::mt19937 random_;
    int levels_;
    display::Frame frame_;
    int count_ = 0;
};

/// Connects a driver to a simulated module on a simulated board, so that a test can show frames and
/// check the glass. `keys` is the body of the panel's table in a configuration.
struct Rig {
    explicit Rig(std::string_view keys, const sim::BoardOptions& options = {}, double slowness = 1);
    explicit Rig(config::PanelConfig config, const sim::BoardOptions& options = {},
                 double slowness = 1);

    void start() { display.start(frames.current(), settings); }
    bool show_next() { return display.show(frames.next(), settings); }
    void repair();
    std::string mismatch() const
    {
        return test::mismatch(panel, module, frames.current(), settings.invert);
    }

    config::PanelConfig panel;
    sim::Board board;
    sim::Module& module;
    display::Display display;
    display::Settings settings;
    RandomFrames frames;
};

} // namespace lcdfb::test
