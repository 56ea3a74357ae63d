#include "as/emulated_module.hpp"

#include "base/log.hpp"

#include <bit>
#include <climits>
#include <cmath>

namespace lcdfb::commands {
namespace {

constexpr int usual_contrast = 50;
/// How soon to send the controls again if the daemon was away.
constexpr std::chrono::milliseconds retry_time{200};

int glass_bytes(const controller::Profile& module)
{
    const int places = module.width * module.height;
    const int bits = std::countr_zero(static_cast<unsigned>(module.chip->levels));
    return module.chip->has_cells ? places : places * bits / CHAR_BIT;
}

} // namespace

EmulatedModule::EmulatedModule(const ChosenModule& module, const Arguments& arguments,
                               proxy::Panel& panel, Canvas& canvas)
    : module_(module), canvas_(canvas), stand_in_(module.spec),
      view_(canvas, module, arguments.has("--invert")),
      frames_(glass_bytes(module.profile), [this] { show(); })
{
    if (!arguments.has("--area"))
        controls_.emplace(panel);
    stand_in_.observe_stores([this](int place, bool inks) { frames_.note_store(place, inks); });
}

void EmulatedModule::write(Bytes message)
{
    stand_in_.write(message);
    is_written_ = true;
    bytes_written_ += message.size();
    if (stand_in_.first_chip().animates() && !std::exchange(warned_of_animation_, true))
        log::warning(
            "the program tells the {} to scroll or fade by itself; the picture stays still",
            module_.profile.chip->name);
}

void EmulatedModule::end_transfer()
{
    if (std::exchange(is_written_, false))
        frames_.note_transfer(SteadyClock::now());
}

std::optional<int> EmulatedModule::idle(std::optional<Deadline> deadline,
                                        const std::vector<int>& inputs)
{
    if (has_come(frames_.due()))
        frames_.end_burst();

    std::optional<int> ready;
    const bool worked = trouble_.attempt([&] {
        if (has_come(view_.next_blink()))
            view_.blink();
        if (controls_)
            controls_->deliver();
        if (controls_ && !controls_->is_delivered())
            deadline = earlier(deadline, SteadyClock::now() + retry_time);
        ready = canvas_.idle(earlier(deadline, earlier(frames_.due(), view_.next_blink())), inputs);
    });
    return worked ? ready : wait_for_input(inputs, SteadyClock::now() + PanelTrouble::retry_time);
}

/// Like real glass, a graphic module stays blank without its voltage.
bool EmulatedModule::is_on() const
{
    const sim::Module& module = stand_in_.module();
    return stand_in_.switched_on() &&
           (module_.profile.chip->has_cells || module.current() > 0 || module.voltage() > 0);
}

/// The program's contrast, in percent of the range that lcdfbd would use for this module.
int EmulatedModule::contrast() const
{
    const controller::Profile& profile = module_.profile;
    const controller::Chip& chip = *profile.chip;
    const auto drive_at = [&](int percent) {
        const int value = controller::contrast_register(profile, percent);
        return chip.emits_light() ? (value + 1.0) / (chip.highest_contrast + 1)
                                  : chip.voltage(profile, value);
    };
    if (drive_at(0) == drive_at(100))
        return usual_contrast;
    const sim::Module& module = stand_in_.module();
    const double drive = chip.emits_light() ? module.current() : module.voltage();
    const double share = (drive - drive_at(0)) / (drive_at(100) - drive_at(0));
    return static_cast<int>(std::lround(100 * std::clamp(share, 0.0, 1.0)));
}

/// Until the program has switched the module on, the panel keeps what it shows.
void EmulatedModule::show()
{
    const bool on = is_on();
    if (on && !std::exchange(has_been_on_, true))
        warn_of_other_height(module_, stand_in_.first_chip().scanned_rows());
    if (!has_been_on_)
        return;
    if (controls_)
        follow_controls(on);
    trouble_.attempt([&] { view_.show(stand_in_.module()); });
}

void EmulatedModule::follow_controls(bool on)
{
    controls_->set("power", on ? 1 : 0);
    if (module_.profile.chip->has_cells)
        controls_->set("backlight", stand_in_.module().backlight() ? 1 : 0);
    // If the program keeps the chip's default contrast, the panel keeps its own contrast too.
    else if (on && (contrast() != usual_contrast || controls_->has("contrast")))
        controls_->set("contrast", contrast());
}

} // namespace lcdfb::commands
