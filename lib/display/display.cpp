#include "display/display.hpp"

#include "base/error.hpp"

namespace lcdfb::display {

Display::Display(port::Board& board, const Setup& setup)
    : link_(link::open(board, setup.wiring, bus_timing_of(setup.profile, setup.timing)))
{
    const auto attach = [&](auto driver) {
        shadow_ = make_shadow(setup, *driver);
        driver_ = std::move(driver);
    };
    const controller::Chip& chip = *setup.profile.chip;
    if (chip.has_cells)
        attach(chip.make_character_driver(setup.profile, *link_));
    else
        attach(chip.make_graphic_driver(setup.profile, *link_));
}

template <typename Work>
void Display::take_turn(Work work)
{
    try {
        if (must_release_wires_)
            link_->abandon();
        // A chip may lose a byte without an error, which must not shift later updates.
        driver_->forget_address();
        work();
        link_->flush();
        must_release_wires_ = false;
        synchronised_ = true;
    } catch (...) {
        must_release_wires_ = true;
        synchronised_ = false;
        release_wires();
        throw;
    }
}

// A chip that stayed selected would take in whatever is sent to its neighbour.
void Display::release_wires()
{
    try {
        link_->abandon();
        if (!keeps_power_)
            link_->set_power(false);
        must_release_wires_ = false;
    } catch (const Error&) {
        // The first failure is the one to report; the next turn tries this again.
    }
}

void Display::start(const Frame& frame, const Settings& settings)
{
    keeps_power_ = false;
    take_turn([&] {
        choose(settings);
        driver_->power_up();
        rewrite(frame);
    });
    keeps_power_ = true;
}

void Display::recover(const Frame& frame, const Settings& settings)
{
    if (!synchronised_ && !link_->can_resynchronise()) {
        start(frame, settings);
        return;
    }
    take_turn([&] {
        choose(settings);
        link_->set_power(true);
        driver_->restore();
        rewrite(frame);
    });
    keeps_power_ = true;
}

bool Display::show(const Frame& frame, const Settings& settings)
{
    bool scrolled = false;
    take_turn([&] {
        const bool new_cursor = settings.cursor != settings_.cursor;
        if (settings != settings_) {
            choose(settings);
            driver_->send_settings();
        }
        shadow_->prepare(frame, settings.invert);
        scrolled = shadow_->send();
        if (new_cursor)
            driver_->switch_on();
        else
            driver_->place_cursor();
    });
    return scrolled;
}

// Settings go first, since RAM writes depend on them. The display is switched on last, so that a
// chip that has lost its RAM does not show noise.
void Display::repair(int step)
{
    take_turn([&] {
        if (step > shadow_->slices()) {
            driver_->switch_on();
            return;
        }
        if (step == 0)
            driver_->restore();
        else
            shadow_->send_slice(step - 1);
        driver_->place_cursor();
    });
}

void Display::sleep()
{
    keeps_power_ = false;
    take_turn([&] {
        driver_->sleep();
        link_->set_power(false);
    });
}

// Cut an external supply first. Powering down may drain the chip's capacitors, and that supply
// would keep charging them.
void Display::shut_down()
{
    keeps_power_ = false;
    take_turn([&] {
        if (!synchronised_)
            driver_->restore();
        if (link_->has_power()) {
            driver_->sleep();
            link_->set_power(false);
        }
        driver_->power_down();
    });
}

void Display::set_backlight(bool on)
{
    const bool was_synchronised = synchronised_;
    take_turn([&] { link_->set_backlight(on); });
    synchronised_ = was_synchronised;
}

void Display::choose(const Settings& settings)
{
    settings_ = settings;
    driver_->choose(settings);
}

void Display::rewrite(const Frame& frame)
{
    shadow_->prepare(frame, settings_.invert);
    shadow_->adopt();
    for (int slice = 0; slice < shadow_->slices(); ++slice)
        shadow_->send_slice(slice);
    driver_->switch_on();
}

} // namespace lcdfb::display
