#include "display/display.hpp"

#include "base/error.hpp"

namespace lcdfb::display {

Display::Display(port::Board& board, const Setup& setup)
    : link_(link::open(board, setup.wiring, demands_of(*setup.profile.chip, setup.timing)))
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
        if (wires_in_doubt_)
            link_->abandon();
        work();
        link_->flush();
        wires_in_doubt_ = false;
        in_step_ = true;
    } catch (...) {
        wires_in_doubt_ = true;
        in_step_ = false;
        let_go_of_wires();
        throw;
    }
}

// A chip that stayed selected would take in whatever is sent to its neighbour.
void Display::let_go_of_wires()
{
    try {
        link_->abandon();
        wires_in_doubt_ = false;
    } catch (const Error&) {
        // The first failure is the one to report; the next turn tries this again.
    }
}

void Display::start(const Frame& frame, const Settings& settings)
{
    take_turn([&] {
        choose(settings);
        driver_->power_up();
        rewrite(frame);
    });
}

void Display::recover(const Frame& frame, const Settings& settings)
{
    if (!in_step_ && !link_->can_resynchronise()) {
        start(frame, settings);
        return;
    }
    take_turn([&] {
        choose(settings);
        driver_->restore();
        rewrite(frame);
    });
}

bool Display::show(const Frame& frame, const Settings& settings)
{
    bool scrolled = false;
    take_turn([&] {
        if (settings != settings_) {
            choose(settings);
            driver_->send_settings();
        }
        shadow_->prepare(frame, settings.invert);
        scrolled = shadow_->send();
    });
    return scrolled;
}

// Settings first, since RAM writes depend on them; on last, so that a chip that has lost its RAM
// does not show it.
void Display::repair(int step)
{
    take_turn([&] {
        if (step == 0)
            driver_->restore();
        else if (step <= shadow_->slices())
            shadow_->send_slice(step - 1);
        else
            driver_->switch_on();
    });
}

void Display::sleep()
{
    take_turn([&] { driver_->sleep(); });
}

void Display::shut_down()
{
    take_turn([&] {
        if (!in_step_)
            driver_->restore();
        driver_->power_down();
    });
}

void Display::set_backlight(bool on)
{
    const bool was_in_step = in_step_;
    take_turn([&] { link_->set_backlight(on); });
    in_step_ = was_in_step;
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
