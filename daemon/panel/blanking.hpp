#pragma once

#include "config/panel.hpp"
#include "event/minute_clock.hpp"

namespace lcdfb::panel {

/// Why a panel is dark.
enum class Dark { power, idle_off, dark_after, dark_hours };

/// As the protocol spells it.
std::string_view name_of(Dark reason);

/// Decides when `dark_after` and `dark_hours` darken a panel. Those two depend on keys and on the
/// clock. `idle_off` depends on the picture, so the worker handles it.
class Blanking {
public:
    /// `on_change` is called when the passing of time has changed reason().
    Blanking(event::Loop& loop, const config::PanelConfig& panel, event::Callback on_change);

    void wake();
    /// Empty while the panel may be lit.
    std::optional<Dark> reason() const { return reason_; }

private:
    std::optional<Dark> decide() const;
    void update();

    Duration dark_after_;
    std::optional<config::Hours> hours_;
    event::Callback on_change_;
    event::Timer awake_;       ///< Runs for `dark_after`.
    event::Timer night_light_; ///< Runs while a wake suspends `dark_hours`.
    /// Checking the time each minute follows summer time and changes of time zone, with no
    /// arithmetic on dates.
    std::optional<event::MinuteClock> clock_;
    std::optional<Dark> reason_;
};

} // namespace lcdfb::panel
