#pragma once

#include "display/shadow.hpp"

namespace lcdfb::display {

using controller::Settings;

/// Drives one panel: it turns frames and settings into calls to the kernel. Each method takes one
/// whole turn on the bus, and leaves nothing queued.
///
/// A method that throws leaves the chip in an unknown state. start(), recover() and shut_down()
/// work from any state.
class Display {
public:
    /// Opens the devices and sends nothing.
    Display(port::Board& board, const Setup& setup);

    /// Resets and powers up the chip, writes all of its RAM, and only then switches it on.
    void start(const Frame& frame, const Settings& settings);
    /// Like start(), but it does not reset the chip or blank the glass unless the wiring requires
    /// that. Call it after a fault or after sleep().
    void recover(const Frame& frame, const Settings& settings);

    /// Sends only what has changed. Returns true if it used the chip's hardware scroll.
    bool show(const Frame& frame, const Settings& settings);

    /// Repair resends all settings and RAM in short steps, and does not disturb a good picture.
    int repair_steps() const { return shadow_->slices() + 2; }
    void repair(int step);

    void sleep();
    void shut_down();

    /// Switches a backlight that is wired to the link's port expander.
    void set_backlight(bool on);

    port::Traffic traffic() const { return link_->traffic(); }
    void interrupt_when(std::function<bool()> wanted) { link_->interrupt_when(std::move(wanted)); }

private:
    template <typename Work>
    void take_turn(Work work);
    void release_wires();
    void choose(const Settings& settings);
    void rewrite(const Frame& frame);

    std::unique_ptr<link::Link> link_;
    std::unique_ptr<controller::Driver> driver_;
    std::unique_ptr<Shadow> shadow_;
    Settings settings_;
    bool synchronised_ = true; ///< False after a turn was cut short, perhaps within an instruction.
    bool must_release_wires_ = false;
    /// True while the glass shows a picture. A bus error then leaves the power line high.
    bool keeps_power_ = false;
};

} // namespace lcdfb::display
