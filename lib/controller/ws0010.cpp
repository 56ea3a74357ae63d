// Winstar's WS0010 and Raystar's RS0010, the character OLEDs that are sold as HD44780s.

#include "controller/hd44780.hpp"

namespace lcdfb::controller {
namespace ws0010 {

namespace op {
constexpr int no_operation = 0x00;
constexpr int text_without_supply = 0x13;
constexpr int text_with_supply = 0x17;
} // namespace op

constexpr int zeros_to_synchronise = 5;
constexpr int four_bit_mode = 0x2;
constexpr Duration supply_time = 500us; ///< As LCDproc waits.

/// Drives a WS0010. The low bits of its function set choose a character ROM. We leave them at 0,
/// which is the Japanese ROM.
class Ws0010 : public hd44780::Hd44780 {
public:
    Ws0010(const Profile& profile, link::Link& link)
        : Hd44780(profile, link, {.power_on = 500ms, .clear = 6200us})
    {
    }

    void sleep() override
    {
        Hd44780::sleep();
        link_.command({op::text_without_supply});
    }

private:
    // The HD44780's sequence garbles this chip if it is already running. Instead, five zero nibbles
    // bring the bus into step. The next nibble completes a "home" instruction, or chooses 4-bit
    // mode on a chip that has just been powered.
    void synchronise() override
    {
        link_.resynchronise();
        for (int i = 0; i < zeros_to_synchronise; ++i) {
            if (link_.sends_nibbles())
                link_.command_nibble(op::no_operation);
            else
                link_.command({op::no_operation});
            link_.pause(100us);
        }
        if (link_.sends_nibbles()) {
            link_.command_nibble(four_bit_mode);
            link_.pause(2ms);
            send_settings();
            return;
        }
        // Noise may have put it in 4-bit mode, where only the upper lines count.
        Hd44780::synchronise();
    }

    void send_setup() override
    {
        link_.command({op::text_with_supply});
        link_.pause(supply_time);
        Hd44780::send_setup();
    }
};

} // namespace ws0010

Chip ws0010_chip()
{
    Chip chip = hd44780_chip();
    chip.name = "ws0010";
    chip.default_module = "ws0010-16x2";
    chip.make_character_driver = make_driver<ws0010::Ws0010, CharacterDriver>;
    chip.paper = pixel::black;
    chip.count = Chip{}.count;
    return chip;
}

} // namespace lcdfb::controller
