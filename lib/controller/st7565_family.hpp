#pragma once

#include "controller/page_lcd.hpp"

namespace lcdfb::controller {

/// The base of the drivers for the ST7565R, the ST7567 and the UC1701. These chips differ in how
/// they start and stop.
class St7565Family : public PageLcd {
public:
    static constexpr std::array biases{7, 9};

    St7565Family(const Profile& profile, link::Link& link)
        : PageLcd(profile, link, plan::Addressing::by_nibble)
    {
    }

    // This is the only way to save power that works alike on all these chips and their revisions.
    void sleep() override
    {
        switch_off();
        light_all_dots(true);
    }

    Duration scroll_cost() const override { return cost_of_commands(1); }

protected:
    void send_scroll() override { link_.command({start_line | scroll()}); }

private:
    static constexpr int start_line = 0x40;
    static constexpr int bias_ninth = 0xa2;
    static constexpr int bias_seventh = 0xa3;

    void send_bias(int bias) override { link_.command({bias == 7 ? bias_seventh : bias_ninth}); }
};

} // namespace lcdfb::controller
