#pragma once

#include "controller/driver.hpp"

namespace lcdfb::controller {

/// The base of drivers for chips that address their RAM in pages, as the ST7565 does. These chips
/// also share the ST7565's commands for contrast, inverting, direction, and switching on and off.
class PageDriver : public GraphicDriver {
public:
    void plan(plan::Changes changes, plan::Plan& plan) const override;
    void write(pixel::Rect region, const pixel::Image& ram) override;
    void forget_address() override { cursor_ = {}; }
    void switch_on() override;

protected:
    PageDriver(const Profile& profile, link::Link& link, plan::Addressing addressing);

    /// Ends whatever instruction the chip may be in the middle of.
    void resynchronise();
    void send_directions();
    void send_contrast();
    void send_inverse();
    void switch_off();
    void light_all_dots(bool on);

private:
    void move_to(plan::RamAddress target);

    int unit_bytes_;
    plan::SpanModel model_;
    plan::RamAddress cursor_;
};

} // namespace lcdfb::controller
