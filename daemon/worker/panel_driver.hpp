#pragma once

#include "display/display.hpp"
#include "worker/backlight.hpp"
#include "worker/controls.hpp"

#include <utility>

namespace lcdfb::worker {

/// Takes one panel from whatever state it is in to a frame and its controls. It knows nothing of
/// threads or of when to try again: after an exception, the next update() recovers.
class PanelDriver {
public:
    PanelDriver(port::Board& board, const config::PanelConfig& panel,
                std::function<bool()> interrupted);

    /// True if it used the chip's scroll.
    bool update(const display::Frame& frame, const Controls& controls);
    /// Whether the last update() went through, with no fault or restart() since.
    bool is_up() const
    {
        return condition_ == Condition::running || condition_ == Condition::asleep;
    }
    /// Whether the bus and the lines are open. The chip on them may still not answer.
    bool is_open() const { return display_.has_value(); }
    /// Makes the next update() reset the chip.
    void restart();
    /// Makes the next update() send everything again, as after a fault.
    void doubt();
    /// Whether the chip may have been reset since the last call.
    bool take_reset() { return std::exchange(has_reset_, false); }

    /// Apart from update(), so that a backlight that fails does not take the picture with it.
    void update_backlight(const Controls& controls);
    /// Before the first update() has gone through, the light may belong to another daemon.
    bool has_set_light() const { return has_set_light_; }

    /// 0 unless the panel is running and awake.
    int repair_steps() const;
    void repair(int step);

    void shut_down();
    port::Traffic traffic() const;

private:
    enum class Condition { unpowered, in_doubt, asleep, running };

    void open();
    void close();
    void start(const display::Frame& frame, const display::Settings& settings);
    void recover(const display::Frame& frame, const display::Settings& settings);

    std::string name_;
    port::Board& board_;
    display::Setup setup_;
    config::Backlight::Kind backlight_kind_;
    std::function<bool()> interrupted_;
    Backlight backlight_;
    std::optional<display::Display> display_;

    Condition condition_ = Condition::unpowered;
    int recoveries_ = 0;       ///< Tried since the last update that went through.
    std::optional<int> light_; ///< As last set with success.
    bool has_set_light_ = false;
    bool has_reset_ = false;
    port::Traffic earlier_traffic_;
};

} // namespace lcdfb::worker
