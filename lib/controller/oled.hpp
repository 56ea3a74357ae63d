#pragma once

#include "controller/driver.hpp"

/// What the OLED chips of Solomon and Sino Wealth have in common.
namespace lcdfb::controller::oled {

/// On I2C, the level of the D/C pin chooses between the two addresses.
constexpr ChipInterface i2c = i2c_bus({0x3c, 0x3d});
constexpr int highest_current = 255;

constexpr ChipInterface spi(std::uint32_t max_hz)
{
    return spi_bus("spi4", link::Framing::dc_line, max_hz);
}

/// Returns the display offset at which the chip scans the commons that the glass is connected to.
/// `commons` is how many the chip has.
int display_offset(const Profile& profile, int commons);
/// The argument of command DA on the chips with 64 commons.
int common_pins(const Profile& profile);

/// Returns the pulse widths for levels 1 to 15. Level 0 has no pulse.
Bytes gray_table(const Profile& profile);
Verdict check_gray_table(const Profile& profile, int widest_pulse);

} // namespace lcdfb::controller::oled
