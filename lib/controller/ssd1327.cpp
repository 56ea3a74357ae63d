// Solomon Systech SSD1327 (datasheet 1.8). The board supplies the glass.

#include "controller/solomon_oled.hpp"

namespace lcdfb::controller {
namespace ssd1327 {

namespace op {
constexpr int columns = 0x15;
constexpr int stop_continuous_scroll = 0x2e;
constexpr int rows = 0x75;
constexpr int contrast = 0x81;
constexpr int remap = 0xa0;
constexpr int start_line = 0xa1;
constexpr int display_offset = 0xa2;
constexpr int normal = 0xa4;
constexpr int inverse = 0xa7;
constexpr int multiplex = 0xa8;
constexpr int core_regulator = 0xab;
constexpr int phases = 0xb1;
constexpr int no_operation = 0xb2;
constexpr int clock = 0xb3;
constexpr int gpio = 0xb5;
constexpr int second_precharge = 0xb6;
constexpr int gray_table = 0xb8;
constexpr int precharge_level = 0xbc;
constexpr int deselect_level = 0xbe;
constexpr int functions = 0xd5;
} // namespace op

namespace remap {
constexpr int reverse_columns = 0x01;
constexpr int swap_nibbles = 0x02;
constexpr int reverse_scan = 0x10;
constexpr int alternate_commons = 0x40;
} // namespace remap

constexpr RamSize ram{128, 128};
constexpr int most_arguments = 15;
constexpr int widest_pulse = 63;

// The clock and the phases have their values after a reset. The other values are those of Linux's
// driver.
constexpr int nominal_clock = 0x00;
constexpr int precharge_clocks = 7;
constexpr int discharge_clocks = 4;
constexpr int second_precharge_clocks = 4;
constexpr int precharge_to_deselect_level = 0x08;
constexpr int deselect_at_86_percent = 0x07;
constexpr int second_precharge_on = 0x62;

// On ZJY's boards the chip's GPIO pin enables the glass's converter. Others leave it open.
constexpr int converter_off = 0x02;
constexpr int converter_on = 0x03;

/// Drives an SSD1327, an OLED chip with 16 grays.
class Ssd1327 : public SolomonOled {
public:
    Ssd1327(const Profile& profile, link::Link& link)
        : SolomonOled(profile, link, {.set_columns = op::columns, .set_rows = op::rows}, 300ms)
    {
    }

    void send_settings() override
    {
        send(op::contrast, volume());
        send(settings_.invert ? op::inverse : op::normal);
    }

    void sleep() override
    {
        SolomonOled::sleep();
        send(op::gpio, converter_off);
    }

    Duration scroll_cost() const override { return cost_of_sending(1); }

private:
    void resynchronise() override
    {
        for (int i = 0; i < most_arguments; ++i)
            send(op::no_operation);
        unlock();
    }

    void send_setup() override
    {
        send(op::core_regulator, 1);
        send(op::gpio, converter_on);
        send(op::stop_continuous_scroll);
        // The left dot is in the high nibble if exactly one of reverse_columns and swap_nibbles is
        // set.
        send(op::remap, (profile_.reverse_columns ? remap::reverse_columns : remap::swap_nibbles) |
                            (profile_.reverse_rows ? remap::reverse_scan : 0) |
                            (profile_.sequential_commons ? 0 : remap::alternate_commons));
        send(op::multiplex, profile_.height - 1);
        send(op::display_offset, oled::display_offset(profile_, ram.height));
        send_scroll();

        send(op::clock, nominal_clock);
        send(op::phases, precharge_clocks << 4 | discharge_clocks);
        send(op::second_precharge, second_precharge_clocks);
        send(op::precharge_level, precharge_to_deselect_level);
        send(op::deselect_level, deselect_at_86_percent);
        send(op::functions, second_precharge_on);
        // The table after a reset gives levels 0 and 1 the same pulse.
        send(op::gray_table, oled::gray_table(profile_));
    }

    void send_scroll() override { send(op::start_line, scroll()); }
};

// The widest pulse must be longer than the two phases together. With 15 rising widths, it always
// is.
static_assert(precharge_clocks + discharge_clocks < most_arguments);

} // namespace ssd1327

Chip ssd1327_chip()
{
    return {.name = "ssd1327",
            .default_module = "ssd1327",
            .make_graphic_driver = make_driver<ssd1327::Ssd1327>,
            .interfaces = {oled::i2c, oled::spi(6'250'000)},
            .keys = {keys::width, keys::height, keys::column_offset, keys::first_common,
                     keys::reverse_columns, keys::reverse_rows, keys::sequential_commons,
                     keys::contrast_range, keys::palette},
            .check_limits =
                [](const Profile& profile) {
                    return oled::check_gray_table(profile, ssd1327::widest_pulse);
                },
            .levels = 16,
            .paper = pixel::black,
            .ram_sizes = {ssd1327::ram},
            .packing = [](const Profile&) { return pixel::Packing::nibbles; },
            .highest_contrast = oled::highest_current};
}

} // namespace lcdfb::controller
