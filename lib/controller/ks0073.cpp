// Samsung's KS0073 family, which extends the HD44780 (MS-10-2004F datasheet).

#include "controller/hd44780.hpp"

namespace lcdfb::controller {
namespace ks0073 {

namespace extended_op {
constexpr int power_up = 0x02;
constexpr int power_down = 0x03;
constexpr int two_lines = 0x08;
constexpr int four_lines = 0x09;
constexpr int no_line_scrolls = 0x10;
constexpr int scroll_by_nothing = 0x80;
} // namespace extended_op

constexpr int extended = 0x04;
constexpr int reverse_video = 0x01;

/// Drives a KS0073, which takes the HD44780's instructions and some of its own.
class Ks0073 : public hd44780::Hd44780 {
public:
    using Hd44780::Hd44780;

    void send_settings() override { set_function(settings_.invert ? reverse_video : 0); }

    void sleep() override
    {
        Hd44780::sleep();
        set_function(extended);
        link_.command({extended_op::power_down});
        send_settings();
    }

private:
    void send_setup() override
    {
        set_function(extended);
        link_.command({extended_op::power_up,
                       profile_.height > 2 ? extended_op::four_lines : extended_op::two_lines,
                       extended_op::no_line_scrolls, extended_op::scroll_by_nothing});
        send_settings();
        Hd44780::send_setup();
    }
};

} // namespace ks0073

Chip ks0073_chip()
{
    Chip chip = hd44780_chip();
    chip.name = "ks0073";
    chip.default_module = "MS-10-2004F";
    chip.make_character_driver = make_driver<ks0073::Ks0073, CharacterDriver>;
    chip.bus_timing.lsb_first = true;
    chip.bus_timing.min_hz = 50'000;
    chip.interfaces.insert(chip.interfaces.begin() + 2,
                           {"serial", link::Framing::sync_byte, 500'000, 50'000, 1'000'000});
    chip.can_invert = true;
    chip.count = Chip{}.count;
    return chip;
}

} // namespace lcdfb::controller
