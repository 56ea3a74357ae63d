#pragma once

#include "common/canvas.hpp"
#include "device.hpp"
#include "panel_trouble.hpp"

namespace lcdfb::commands {

/// Owns a fake framebuffer of the canvas's size, and copies its picture to the canvas. Most
/// programs give no sign after drawing, so the framebuffer is polled.
class Mirror {
public:
    /// The framebuffer starts in the colour that shows as paper.
    Mirror(Canvas& canvas, int depth, bool inverts);

    FakeDevice& device() { return device_; }

    /// Returns the time until the next scan. Losing the panel does not stop the program.
    Duration scan();
    /// Takes the last picture, and returns whether it has anything besides paper.
    bool take_last();

private:
    /// Returns whether the picture is changing.
    bool update();

    Canvas& canvas_;
    pixel::Format format_;
    bool inverts_;
    FakeDevice device_;
    std::vector<std::uint8_t> screen_;
    Deadline last_scan_;
    int still_scans_ = 0;
    PanelTrouble trouble_;
};

} // namespace lcdfb::commands
