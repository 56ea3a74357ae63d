// Solomon Systech SSD1306 (datasheet 1.1), and the SSD1305, SSD1309 and SSD1315, which share most
// of its commands.

#include "controller/solomon_oled.hpp"

namespace lcdfb::controller {
namespace ssd1306 {

namespace op {
constexpr int addressing_mode = 0x20;
constexpr int columns = 0x21;
constexpr int pages = 0x22;
constexpr int fade = 0x23;
constexpr int stop_continuous_scroll = 0x2e;
constexpr int start_line = 0x40;
constexpr int contrast = 0x81;
constexpr int charge_pump = 0x8d;
constexpr int pulse_widths = 0x91; ///< SSD1305
constexpr int segment_direction = 0xa0;
constexpr int scroll_area = 0xa3;
constexpr int show_ram = 0xa4;
constexpr int inverse = 0xa6;
constexpr int multiplex = 0xa8;
constexpr int reference_current = 0xad;
constexpr int master_configuration = 0xad; ///< SSD1305
constexpr int commons_forward = 0xc0;
constexpr int commons_reversed = 0xc8;
constexpr int display_offset = 0xd3;
constexpr int clock = 0xd5;
constexpr int zoom = 0xd6;
constexpr int colour_and_power = 0xd8; ///< SSD1305
constexpr int precharge = 0xd9;
constexpr int common_pins = 0xda;
constexpr int deselect_level = 0xdb;
constexpr int no_operation = 0xe3;
} // namespace op

constexpr RamSize ram{128, 64};
constexpr int most_arguments = 7;
constexpr int horizontal_addressing = 0;
constexpr int nominal_clock = 0x80;
constexpr int deselect_at_78_percent = 0x34; ///< On the chips without a pump.
constexpr int short_precharge = 0x22;        ///< As after a reset.
constexpr int long_precharge = 0xf1;         ///< What Adafruit, luma and u8g2 send with the pump.

/// The SH1106 and similar chips are sold under these names too, but do not support windows.
constexpr Chip::Lookalike page_mode_chip{"sh1106", "Random dots, and at most a strip of the card"};

/// In microamperes; 0 where the board has a resistor for it.
constexpr std::array reference_currents{0, 19, 30};
constexpr Key reference_key{.name = "internal_reference", .choices = reference_currents};

/// The base of the drivers for the SSD1305, SSD1306, SSD1309 and SSD1315.
class Family : public SolomonOled {
public:
    Family(const Profile& profile, link::Link& link)
        : SolomonOled(profile, link, {.set_columns = op::columns, .set_rows = op::pages}, 20ms)
    {
    }

    void send_settings() override
    {
        send(op::contrast, volume());
        send(op::inverse | int{settings_.invert});
    }

    Duration scroll_cost() const override { return cost_of_sending(0); }

protected:
    void resynchronise() override
    {
        for (int i = 0; i < most_arguments; ++i)
            send(op::no_operation);
    }

    /// Sends the clock and the voltage levels. The deselect level keeps the value that it has after
    /// a reset, because the 0x40 that most drivers send is in no datasheet's table.
    virtual void send_drive() = 0;

private:
    void send_setup() override
    {
        send(op::stop_continuous_scroll);
        send(op::scroll_area, 0, ram.height);
        send(op::addressing_mode, horizontal_addressing);
        send(op::multiplex, profile_.height - 1);
        send(op::display_offset, oled::display_offset(profile_, ram.height));
        send(op::common_pins, oled::common_pins(profile_));
        send(op::segment_direction | int{profile_.reverse_columns});
        send(profile_.reverse_rows ? op::commons_reversed : op::commons_forward);
        send_scroll();
        send(op::show_ram);
        send_drive();
    }

    void send_scroll() override { send(op::start_line | scroll()); }
};

/// Drives an SSD1306, which has its own charge pump.
class Ssd1306 : public Family {
public:
    using Family::Family;

    void sleep() override
    {
        Family::sleep();
        send(op::charge_pump, pump_off);
    }

protected:
    // The first revisions lack the command that sets the reference current. On an SH1106 that was
    // sold as an SSD1306, that command would stop the pump.
    virtual bool sets_reference() const { return reference() != 0; }

private:
    static constexpr int pump_off = 0x10;
    static constexpr int pump_at_7_5_volts = 0x14;
    static constexpr int deselect_at_77_percent = 0x20;

    int reference() const { return profile_.numbers.at(reference_key.name); }

    void send_drive() override
    {
        constexpr int internal = 0x10;
        constexpr int stronger = 0x20;
        send(op::fade, 0);
        send(op::zoom, 0);
        send(op::clock, nominal_clock);
        send(op::precharge, profile_.external_supply ? short_precharge : long_precharge);
        send(op::deselect_level, deselect_at_77_percent);
        if (sets_reference())
            send(op::reference_current,
                 (reference() > 0 ? internal : 0) |
                     (reference() == reference_currents.back() ? stronger : 0));
        send(op::charge_pump, profile_.external_supply ? pump_off : pump_at_7_5_volts);
    }
};

/// Drives an SSD1315. It is driven as an SSD1306, except that its reference current is always set.
class Ssd1315 : public Ssd1306 {
public:
    using Ssd1306::Ssd1306;

private:
    bool sets_reference() const override { return true; }
};

/// Drives an SSD1309. The chip has no charge pump, so the board supplies the glass's voltage.
class Ssd1309 : public Family {
public:
    using Family::Family;

private:
    static constexpr int faster_clock = 0xa0; ///< As u8g2 and Linux have it.

    void resynchronise() override
    {
        Family::resynchronise();
        unlock();
    }

    void send_drive() override
    {
        send(op::clock, faster_clock);
        send(op::precharge, short_precharge);
        send(op::deselect_level, deselect_at_78_percent);
    }
};

/// Drives an SSD1305, which has four more columns than the others and no charge pump. The register
/// values are those of Adafruit's driver.
class Ssd1305 : public Family {
public:
    using Family::Family;

private:
    static constexpr int supply_from_board = 0x8e;
    static constexpr int monochrome_at_low_power = 0x05;
    static constexpr int widest_pulse = 0x3f;
    static constexpr int usual_precharge = 0xd2;

    void send_drive() override
    {
        send(op::master_configuration, supply_from_board);
        send(op::colour_and_power, monochrome_at_low_power);
        send(op::pulse_widths, widest_pulse, widest_pulse, widest_pulse, widest_pulse);
        send(op::clock, nominal_clock);
        send(op::precharge, usual_precharge);
        send(op::deselect_level, deselect_at_78_percent);
    }
};

template <typename Concrete>
Chip describe(std::string_view name)
{
    Chip chip{.name = name,
              .default_module = name,
              .make_graphic_driver = make_driver<Concrete>,
              .interfaces = {oled::i2c, oled::spi(10'000'000)},
              .keys = {keys::width, keys::height, keys::column_offset, keys::first_common,
                       keys::reverse_columns, keys::reverse_rows, keys::sequential_commons,
                       keys::contrast_range},
              .paper = pixel::black,
              .ram_sizes = {ram},
              .highest_contrast = oled::highest_current};
    if constexpr (std::derived_from<Concrete, Ssd1306>)
        chip.keys.insert(chip.keys.end(), {keys::external_supply, reference_key});
    return chip;
}

} // namespace ssd1306

Chip ssd1305_chip()
{
    Chip chip = ssd1306::describe<ssd1306::Ssd1305>("ssd1305");
    chip.interfaces = {oled::i2c, oled::spi(4'000'000)};
    chip.ram_sizes = {{132, ssd1306::ram.height}};
    return chip;
}

Chip ssd1306_chip()
{
    Chip chip = ssd1306::describe<ssd1306::Ssd1306>("ssd1306");
    chip.lookalike = ssd1306::page_mode_chip;
    return chip;
}

Chip ssd1309_chip()
{
    Chip chip = ssd1306::describe<ssd1306::Ssd1309>("ssd1309");
    chip.lookalike = ssd1306::page_mode_chip;
    return chip;
}

Chip ssd1315_chip()
{
    return ssd1306::describe<ssd1306::Ssd1315>("ssd1315");
}

} // namespace lcdfb::controller
