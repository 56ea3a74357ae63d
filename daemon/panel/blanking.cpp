#include "panel/blanking.hpp"

#include <array>
#include <utility>

namespace lcdfb::panel {
namespace {

constexpr std::chrono::seconds night_light_time{30};

} // namespace

std::string_view name_of(Dark reason)
{
    constexpr std::array names{"power", "idle_off", "dark_after", "dark_hours"};
    return names[static_cast<std::size_t>(reason)];
}

Blanking::Blanking(event::Loop& loop, const config::PanelConfig& panel, event::Callback on_change)
    : dark_after_(panel.has_light() ? panel.dark_after : Duration{}),
      hours_(panel.has_light() ? panel.dark_hours : std::nullopt), on_change_(std::move(on_change)),
      awake_(loop, [this] { update(); }), night_light_(loop, [this] { update(); })
{
    if (dark_after_ > Duration{})
        awake_.start(dark_after_);
    if (hours_)
        clock_.emplace(loop, [this] { update(); });
    reason_ = decide();
}

void Blanking::wake()
{
    if (dark_after_ > Duration{})
        awake_.start(dark_after_);
    if (hours_)
        night_light_.start(night_light_time);
    reason_.reset();
}

std::optional<Dark> Blanking::decide() const
{
    if (hours_ && !night_light_.running() && hours_->contains(event::local_time_of_day()))
        return Dark::dark_hours;
    if (dark_after_ > Duration{} && !awake_.running())
        return Dark::dark_after;
    return std::nullopt;
}

void Blanking::update()
{
    if (const std::optional<Dark> now = decide(); std::exchange(reason_, now) != now)
        on_change_();
}

} // namespace lcdfb::panel
