#include "controller/chips.hpp"

namespace lcdfb::controller {

// Each of these functions is defined in its chip's file.
using Description = Chip();
Description st7565r_chip, st7567_chip, st7528_chip, st7529_chip, st7920_chip, ks0073_chip,
    hd44780_chip, ws0010_chip, ssd1305_chip, ssd1306_chip, ssd1309_chip, ssd1315_chip, sh1106_chip,
    sh1107_chip, ssd1322_chip, ssd1327_chip, pcd8544_chip, uc1701_chip, ks0108_chip;

std::span<const Chip> chips()
{
    static const std::array table{st7565r_chip(), st7567_chip(),  st7528_chip(),  st7529_chip(),
                                  st7920_chip(),  ks0073_chip(),  hd44780_chip(), ws0010_chip(),
                                  ssd1305_chip(), ssd1306_chip(), ssd1309_chip(), ssd1315_chip(),
                                  sh1106_chip(),  sh1107_chip(),  ssd1322_chip(), ssd1327_chip(),
                                  pcd8544_chip(), uc1701_chip(),  ks0108_chip()};
    return table;
}

} // namespace lcdfb::controller
