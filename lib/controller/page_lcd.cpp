#include "controller/page_lcd.hpp"

namespace lcdfb::controller {
namespace supply_op {

constexpr int resistor_ratio = 0x20;
constexpr int power_control = 0x28;

} // namespace supply_op

void PageLcd::send_settings()
{
    // Both the ratio and the contrast set V0. Whichever lowers V0 is sent first, so that V0 is
    // never too high in between.
    const int ratio = profile_.numbers.at(ratio_key.name);
    const bool ratio_rises = ratio > sent_ratio_;
    if (ratio_rises)
        send_contrast();
    link_.command({supply_op::resistor_ratio | ratio});
    if (!ratio_rises)
        send_contrast();
    sent_ratio_ = ratio;
    send_bias(profile_.numbers.at("bias"));
    send_inverse();
}

void PageLcd::switch_supply(int circuits)
{
    link_.command({supply_op::power_control |
                   (is_supplied_externally(profile_) ? circuits & ~booster_on : circuits)});
}

} // namespace lcdfb::controller
