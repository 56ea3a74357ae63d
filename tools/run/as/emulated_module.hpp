#pragma once

#include "as/glass_view.hpp"
#include "as/held_controls.hpp"
#include "panel_trouble.hpp"

#include "i2c/bus.hpp"
#include "i2c/frame_detector.hpp"
#include "sim/stand_in.hpp"

namespace lcdfb::commands {

/// Simulates the module that a program believes it is driving. It draws the module's frames on a
/// canvas, and passes its controls on to the panel. The program keeps running if the panel is lost.
class EmulatedModule final : public i2c::Device {
public:
    EmulatedModule(const ChosenModule& module, const Arguments& arguments, proxy::Panel& panel,
                   Canvas& canvas);

    void write(Bytes message) override;
    void read(std::span<std::uint8_t> message) override { stand_in_.read(message); }
    /// Call when the bus is free again after a transfer.
    void end_transfer();

    /// Keeps the panel up to date until the deadline, or until one of `inputs` is readable.
    std::optional<int> idle(std::optional<Deadline> deadline, const std::vector<int>& inputs);
    /// Shows the last picture, after the program has ended.
    void take_last() { frames_.end_burst(); }

    bool is_blank() const { return view_.is_blank(stand_in_.module()); }
    bool has_been_on() const { return has_been_on_; }
    std::uint64_t bytes_written() const { return bytes_written_; }

private:
    bool is_on() const;
    int contrast() const;
    void show();
    void follow_controls(bool on);

    const ChosenModule& module_;
    Canvas& canvas_;
    sim::StandIn stand_in_;
    GlassView view_;
    std::optional<HeldControls> controls_; ///< Empty if the module has only an area of the panel.
    i2c::FrameDetector frames_;
    PanelTrouble trouble_;
    std::uint64_t bytes_written_ = 0;
    bool is_written_ = false; ///< Whether the present transfer has written to the module.
    bool has_been_on_ = false;
    bool warned_of_animation_ = false;
};

} // namespace lcdfb::commands
