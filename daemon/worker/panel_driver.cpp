#include "worker/panel_driver.hpp"

#include "base/log.hpp"
#include "worker/setup.hpp"

#include <utility>

namespace lcdfb::worker {
namespace {

using BacklightKind = config::Backlight::Kind;

/// After a failure, the chip's state is first sent again without reopening anything. If that fails
/// this many times, the device may have been unplugged, so it is closed and opened again.
constexpr int gentle_recoveries = 2;

int light_of(const Controls& controls)
{
    return controls.power ? controls.backlight : 0;
}

} // namespace

PanelDriver::PanelDriver(port::Board& board, const config::PanelConfig& panel,
                         std::function<bool()> interrupted)
    : name_(panel.name), board_(board), setup_(setup_of(panel)),
      backlight_kind_(panel.backlight.kind), interrupted_(std::move(interrupted)),
      backlight_(board, panel)
{
}

bool PanelDriver::update(const display::Frame& frame, const Controls& controls)
{
    if (condition_ == Condition::in_doubt && ++recoveries_ > gentle_recoveries)
        close();
    if (!display_)
        open();

    const display::Settings settings = settings_of(controls);
    const Condition before = std::exchange(condition_, Condition::in_doubt);
    // On some links, recovering from a fault includes a reset.
    has_reset_ = before == Condition::unpowered || before == Condition::in_doubt;
    bool scrolled = false;
    if (before == Condition::unpowered)
        start(frame, settings);
    else if (before == Condition::in_doubt || (before == Condition::asleep && controls.power))
        recover(frame, settings);
    else if (controls.power)
        scrolled = display_->show(frame, settings);

    if (!controls.power && before != Condition::asleep)
        display_->sleep();
    if (backlight_kind_ == BacklightKind::backpack && light_ != light_of(controls)) {
        display_->set_backlight(light_of(controls) > 0);
        light_ = light_of(controls);
    }
    condition_ = controls.power ? Condition::running : Condition::asleep;
    recoveries_ = 0;
    return scrolled;
}

// If a start is cut short, the next update does not try to recover, but starts from the beginning.
void PanelDriver::start(const display::Frame& frame, const display::Settings& settings)
{
    log::debug("panel {}: resetting the chip and writing its RAM", name_);
    recoveries_ = gentle_recoveries;
    display_->start(frame, settings);
}

void PanelDriver::recover(const display::Frame& frame, const display::Settings& settings)
{
    log::debug("panel {}: sending the settings and the RAM again", name_);
    display_->recover(frame, settings);
}

void PanelDriver::restart()
{
    if (condition_ == Condition::in_doubt)
        close();
    condition_ = Condition::unpowered;
    light_.reset();
}

void PanelDriver::doubt()
{
    // A chip that is asleep gets everything again when it wakes.
    if (condition_ == Condition::running)
        condition_ = Condition::in_doubt;
}

void PanelDriver::update_backlight(const Controls& controls)
{
    if (backlight_kind_ == BacklightKind::none || backlight_kind_ == BacklightKind::backpack ||
        light_ == light_of(controls))
        return;
    light_.reset();
    backlight_.set(light_of(controls));
    has_set_light_ = true;
    light_ = light_of(controls);
}

int PanelDriver::repair_steps() const
{
    return condition_ == Condition::running ? display_->repair_steps() : 0;
}

void PanelDriver::repair(int step)
{
    condition_ = Condition::in_doubt;
    display_->repair(step);
    condition_ = Condition::running;
}

void PanelDriver::shut_down()
{
    if (!display_)
        return;
    log::debug("panel {}: powering down", name_);
    display_->interrupt_when({});
    display_->shut_down();
    if (backlight_kind_ == BacklightKind::backpack)
        display_->set_backlight(false);
}

port::Traffic PanelDriver::traffic() const
{
    port::Traffic traffic = earlier_traffic_;
    if (display_)
        traffic += display_->traffic();
    return traffic;
}

void PanelDriver::open()
{
    display_.emplace(board_, setup_);
    display_->interrupt_when(interrupted_);
}

void PanelDriver::close()
{
    log::debug("panel {}: closing the devices", name_);
    earlier_traffic_ = traffic();
    display_.reset();
    condition_ = Condition::unpowered;
    if (backlight_kind_ == BacklightKind::backpack)
        light_.reset();
}

} // namespace lcdfb::worker
