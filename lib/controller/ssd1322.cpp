// Solomon Systech SSD1322 (datasheet 1.2). Arguments travel as data. The board supplies the glass.

#include "controller/solomon_oled.hpp"

namespace lcdfb::controller {
namespace ssd1322 {

namespace op {
constexpr int use_gray_table = 0x00;
constexpr int columns = 0x15;
constexpr int write_ram = 0x5c;
constexpr int rows = 0x75;
constexpr int remap = 0xa0;
constexpr int start_line = 0xa1;
constexpr int display_offset = 0xa2;
constexpr int normal = 0xa6;
constexpr int inverse = 0xa7;
constexpr int end_partial_display = 0xa9;
constexpr int core_regulator = 0xab;
constexpr int phases = 0xb1;
constexpr int clock = 0xb3;
constexpr int enhancement_a = 0xb4;
constexpr int second_precharge = 0xb6;
constexpr int gray_table = 0xb8;
constexpr int precharge_level = 0xbb;
constexpr int deselect_level = 0xbe;
constexpr int contrast = 0xc1;
constexpr int contrast_scale = 0xc7;
constexpr int multiplex = 0xca;
constexpr int enhancement_b = 0xd1;
} // namespace op

namespace remap {
constexpr int reverse_columns = 0x02;
constexpr int dots_in_wire_order = 0x04;
constexpr int reverse_scan = 0x10;
constexpr int single_commons = 0x01; ///< These two are values of the command's second argument.
constexpr int dual_commons = 0x11;
} // namespace remap

constexpr RamSize ram{480, 128};
constexpr int widest_pulse = 180;

// These are u8g2's values for Newhaven's modules, except for the segments' low level (VSL). We use
// the internal level, because an external one needs parts that a board may lack.
constexpr int usual_clock = 0x91;
constexpr int usual_phases = 0xe2;
constexpr int second_precharge_clocks = 8;
constexpr int precharge_to_60_percent = 0x1f;
constexpr int deselect_at_86_percent = 0x07;
constexpr int full_scale = 0x0f;
constexpr int internal_low_level = 0xa2;
constexpr int better_low_grays = 0xfd;
constexpr std::array<std::uint8_t, 2> usual_enhancement{0xa2, 0x20};

/// Drives an SSD1322, an OLED chip with 16 grays.
class Ssd1322 : public SolomonOled {
public:
    Ssd1322(const Profile& profile, link::Link& link)
        : SolomonOled(
              profile, link,
              {.set_columns = op::columns, .set_rows = op::rows, .write_ram = op::write_ram}, 300ms)
    {
    }

    void send_settings() override
    {
        send(op::contrast, volume());
        send(settings_.invert ? op::inverse : op::normal);
    }

    Duration scroll_cost() const override { return cost_of_sending(1); }

private:
    // Any command ends the one before.
    void resynchronise() override { unlock(); }

    void send_setup() override
    {
        send(op::core_regulator, 1);
        send_scan();
        send_drive();
    }

    // A glass with at most half of the chip's rows uses two commons for each row.
    void send_scan()
    {
        send(op::multiplex, profile_.height - 1);
        send(op::remap,
             remap::dots_in_wire_order | (profile_.reverse_columns ? remap::reverse_columns : 0) |
                 (profile_.reverse_rows ? remap::reverse_scan : 0),
             profile_.height <= ram.height / 2 ? remap::dual_commons : remap::single_commons);
        send(op::display_offset, 0);
        send(op::end_partial_display);
        send_scroll();
    }

    void send_drive()
    {
        send(op::clock, usual_clock);
        send(op::phases, usual_phases);
        send(op::second_precharge, second_precharge_clocks);
        send(op::precharge_level, precharge_to_60_percent);
        send(op::deselect_level, deselect_at_86_percent);
        send(op::enhancement_a, internal_low_level, better_low_grays);
        send(op::enhancement_b, usual_enhancement);
        send(op::contrast_scale, full_scale);
        // The table after a reset gives levels 0 and 1 the same pulse.
        send(op::gray_table, oled::gray_table(profile_));
        send(op::use_gray_table);
    }

    void send_scroll() override { send(op::start_line, scroll()); }
};

} // namespace ssd1322

Chip ssd1322_chip()
{
    return {.name = "ssd1322",
            .default_module = "ssd1322",
            .make_graphic_driver = make_driver<ssd1322::Ssd1322>,
            .interfaces = {oled::spi(10'000'000)},
            .keys = {keys::width, keys::height, keys::column_offset, keys::reverse_columns,
                     keys::reverse_rows, keys::contrast_range, keys::palette},
            .check_limits =
                [](const Profile& profile) {
                    return oled::check_gray_table(profile, ssd1322::widest_pulse);
                },
            .levels = 16,
            .paper = pixel::black,
            .ram_sizes = {ssd1322::ram},
            .packing = [](const Profile&) { return pixel::Packing::four_nibbles; },
            .highest_contrast = oled::highest_current};
}

} // namespace lcdfb::controller
