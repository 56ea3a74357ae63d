// Sino Wealth SH1106 (datasheet 2.2), and the SH1107 (2.1), whose commons run across its RAM.

#include "controller/oled.hpp"
#include "controller/page_driver.hpp"

namespace lcdfb::controller {
namespace sh1106 {

namespace op {
constexpr int page_addressing = 0x20; ///< SH1107
constexpr int pump_at_8_volts = 0x32; ///< SH1106
constexpr int start_line = 0x40;      ///< SH1106
constexpr int multiplex = 0xa8;
constexpr int converter = 0xad;
constexpr int display_offset = 0xd3;
constexpr int clock = 0xd5;
constexpr int precharge = 0xd9;
constexpr int common_pins = 0xda; ///< SH1106
constexpr int deselect_level = 0xdb;
constexpr int start_column = 0xdc; ///< SH1107
} // namespace op

// The values after a reset.
constexpr int nominal_clock = 0x50;
constexpr int usual_precharge = 0x22;
constexpr int deselect_at_77_percent = 0x35;

constexpr int converter_off = 0x8a;

/// The base of the drivers for the SH1106 and the SH1107. The chips have no reset command, and most
/// boards have no reset pin, so every register is set each time.
class Family : public PageDriver {
public:
    // Only a full address before each span is known to work on all of these chips.
    Family(const Profile& profile, link::Link& link)
        : PageDriver(profile, link, plan::Addressing::three_bytes)
    {
    }

    void power_up() override
    {
        // These chips want their supplies before the reset ends.
        link_.hold_in_reset();
        link_.set_power(true);
        link_.reset(1ms, 1ms);
        resynchronise();
        switch_off();
        send_setup();
        link_.pause(100ms); // The converter settles.
    }

    void restore() override
    {
        resynchronise();
        send_setup();
    }

    // Switching the display off also stops the converter.
    void sleep() override { switch_off(); }

    void send_settings() override
    {
        send_contrast();
        send_inverse();
    }

protected:
    virtual void send_setup()
    {
        link_.command({op::clock, nominal_clock, op::precharge, usual_precharge, op::deselect_level,
                       deselect_at_77_percent});
        send_directions();
        send_scroll();
        light_all_dots(false);
        send_settings();
    }

    void send_scan(int lines, int commons)
    {
        link_.command({op::multiplex, lines - 1, op::display_offset,
                       oled::display_offset(profile_, commons)});
    }

    void switch_converter(int on)
    {
        link_.command({op::converter, profile_.external_supply ? converter_off : on});
    }
};

/// Drives an SH1106.
class Sh1106 : public Family {
public:
    static constexpr RamSize ram{132, 64};

    using Family::Family;

    Duration scroll_cost() const override { return cost_of_commands(1); }

private:
    static constexpr int converter_on = 0x8b;

    void send_setup() override
    {
        Family::send_setup();
        send_scan(profile_.height, ram.height);
        link_.command({op::common_pins, oled::common_pins(profile_), op::pump_at_8_volts});
        switch_converter(converter_on);
    }

    void send_scroll() override { link_.command({op::start_line | scroll()}); }
};

/// Drives an SH1107, whose hardware scroll moves along the columns of its RAM.
class Sh1107 : public Family {
public:
    static constexpr RamSize ram{128, 128};

    using Family::Family;

    Duration scroll_cost() const override { return cost_of_commands(2); }

private:
    static constexpr int converter_on = 0x81; ///< At the frequency that it has after a reset.

    void send_setup() override
    {
        Family::send_setup();
        send_scan(profile_.width, ram.width);
        link_.command({op::page_addressing});
        switch_converter(converter_on);
    }

    void send_scroll() override { link_.command({op::start_column, scroll()}); }
};

template <typename Concrete>
Chip describe(std::string_view name, std::initializer_list<Key> chip_keys)
{
    return {.name = name,
            .default_module = name,
            .make_graphic_driver = make_driver<Concrete>,
            .interfaces = {oled::i2c, oled::spi(4'000'000)},
            .keys = chip_keys,
            .paper = pixel::black,
            .ram_sizes = {Concrete::ram},
            .highest_contrast = oled::highest_current};
}

} // namespace sh1106

Chip sh1106_chip()
{
    Chip chip = sh1106::describe<sh1106::Sh1106>(
        "sh1106", {keys::width, keys::height, keys::column_offset, keys::first_common,
                   keys::reverse_columns, keys::reverse_rows, keys::sequential_commons,
                   keys::contrast_range, keys::external_supply});
    chip.lookalike = {"ssd1306", "Nothing: it stays dark"};
    return chip;
}

Chip sh1107_chip()
{
    Chip chip = sh1106::describe<sh1106::Sh1107>(
        "sh1107",
        {keys::width, keys::height, keys::row_offset, keys::first_common, keys::reverse_columns,
         keys::reverse_rows, keys::contrast_range, keys::external_supply});
    chip.packing = [](const Profile&) { return pixel::Packing::page_from_columns; };
    chip.lines_are_columns = true;
    return chip;
}

} // namespace lcdfb::controller
