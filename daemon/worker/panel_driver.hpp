#pragma once

#include "display/display.hpp"
#include "worker/backlight.hpp"
#include "worker/controls.hpp"

#include <utility>

namespace lcdfb::worker {

/// Makes one panel show a frame with given controls, whatever state the panel is in. After an
/// exception, the next update() recovers. The Worker owns the thread, and decides when to try
/// again.
class PanelDriver {
public:
    PanelDriver(port::Board& board, const config::PanelConfig& panel,
                std::function<bool()> interrupted);

    /// Returns true if the update used the chip's scroll.
    bool update(const display::Frame& frame, const Controls& controls);
    /// Whether the last update() succeeded, with no fault or restart() since.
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

    /// This is separate from update(), so that the picture is still shown when the backlight fails.
    void update_backlight(const Controls& controls);
    /// Whether this driver has ever set the backlight. Until it has, the light may belong to
    /// another daemon.
    bool has_set_light() const { return has_set_light_; }

    /// Returns the number of steps in a repair pass, or 0 unless the panel is running and awake.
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
    int recoveries_ = 0;       ///< Attempts to recover since the last successful update.
    std::optional<int> light_; ///< The backlight level that was last set successfully.
    bool has_set_light_ = false;
    bool has_reset_ = false;
    port::Traffic earlier_traffic_;
};

} // namespace lcdfb::worker
