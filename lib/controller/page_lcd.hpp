#pragma once

#include "controller/page_driver.hpp"

namespace lcdfb::controller {

/// The regulator's resistor ratio, as the register's value.
constexpr Key ratio_key{.name = "regulator_ratio", .required = true, .limits = Range{0, 7}};

/// The base of the drivers for the ST7565 family, the UC1701 and the ST7528. It controls the LCD
/// voltage supply, which these chips have in common.
class PageLcd : public PageDriver {
public:
    void send_settings() override;

protected:
    static constexpr int booster_on = 4;
    static constexpr int regulator_on = 2;
    static constexpr int follower_on = 1;

    using PageDriver::PageDriver;

    /// Switches on these circuits of the supply. The booster stays off if the supply is external.
    void switch_supply(int circuits = booster_on | regulator_on | follower_on);
    virtual void send_bias(int bias) = 0;

private:
    int sent_ratio_ = 0;
};

} // namespace lcdfb::controller
