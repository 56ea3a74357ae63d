#pragma once

#include "controller/driver.hpp"

namespace lcdfb::controller {

/// What the ST7565 family and the ST7528 have in common: RAM in pages, and most of their opcodes.
class PageDriver : public GraphicDriver {
public:
    RamShape shape() const override { return {packing_}; }
    void plan(plan::Changes changes, plan::Plan& plan) const override;
    void write(pixel::Rect region, const pixel::Image& ram) override;
    void switch_on() override;
    void send_settings() override;

protected:
    static constexpr int booster_on = 4;
    static constexpr int regulator_on = 2;
    static constexpr int follower_on = 1;

    PageDriver(const Profile& profile, link::Link& link, pixel::Packing packing,
               plan::Addressing addressing);

    /// Ends whatever instruction the chip may be in the middle of.
    void get_in_step();
    void send_directions();
    void switch_off();
    void light_all_dots(bool on);
    /// The booster is left out where the supply is external.
    void switch_supply(int circuits = booster_on | regulator_on | follower_on);
    virtual void send_bias() = 0;

private:
    void move_to(plan::Cursor target);

    pixel::Packing packing_;
    plan::SpanModel model_;
    plan::Cursor cursor_;
    int sent_ratio_ = 0;
};

} // namespace lcdfb::controller
