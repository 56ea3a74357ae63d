// Sitronix ST7565R (datasheet V1.5), and the ST7567, which lacks only its sleep command.

#include "controller/st7565_family.hpp"

namespace lcdfb::controller {
namespace st7565 {

namespace op {
constexpr int end_sleep = 0xad;
constexpr int booster_ratio = 0xf8;
} // namespace op

/// Drives an ST7567, and is the base of the ST7565R's driver.
class St7565 : public St7565Family {
public:
    using St7565Family::St7565Family;

    void power_up() override
    {
        reset_and_power(1ms, 1ms);
        resynchronise();
        switch_off();
        send_setup();
        // Start the supply in stages, so that the pump does not charge every capacitor at once.
        switch_supply(booster_on);
        link_.pause(50ms);
        switch_supply(booster_on | regulator_on);
        link_.pause(50ms);
        switch_supply();
        link_.pause(10ms);
    }

    void restore() override
    {
        resynchronise();
        send_setup();
        switch_supply();
    }

    void power_down() override
    {
        sleep();
        link_.hold_in_reset();
        link_.pause(100ms); // V0 discharges.
    }

protected:
    virtual void send_setup()
    {
        send_directions();
        send_settings();
        link_.command({op::booster_ratio, int{profile_.booster == 5}});
        send_scroll();
        light_all_dots(false);
    }
};

/// Drives an ST7565R, which adds a sleep mode.
class St7565r : public St7565 {
public:
    using St7565::St7565;

private:
    // Ends a sleep mode that noise may have entered. Later revisions read it as "indicator off".
    void send_setup() override
    {
        link_.command({op::end_sleep, 0});
        St7565::send_setup();
    }
};

double voltage(const Profile& profile, int volume)
{
    return (3.0 + 0.5 * profile.numbers.at(ratio_key.name)) * 2.1 * (1 - (63 - volume) / 162.0);
}

template <typename Concrete>
Chip describe(std::string_view name, std::string_view module, std::span<const int> boosters)
{
    return {.name = name,
            .default_module = module,
            .make_graphic_driver = make_driver<Concrete>,
            .bus_timing = {.strobe_active = 220ns, .strobe_idle = 220ns},
            .interfaces = {spi_bus("spi4", link::Framing::dc_line, 20'000'000), bus_8080, bus_6800},
            .keys = {keys::width, keys::height, keys::column_offset, keys::row_offset,
                     keys::reverse_columns, keys::reverse_rows, keys::bias(St7565Family::biases),
                     ratio_key, keys::booster(boosters), keys::contrast_range, keys::max_voltage},
            .ram_sizes = {{132, 64}},
            .highest_contrast = 63,
            .max_voltage = 13.5,
            .voltage = voltage,
            .voltage_key = ratio_key.name};
}

} // namespace st7565

Chip st7565r_chip()
{
    static constexpr std::array boosters{0, 2, 3, 4}; // Five times 3.3 V is above its rating.
    return st7565::describe<st7565::St7565r>("st7565r", "G126CLGFGLW6WTCCXAL1", boosters);
}

Chip st7567_chip()
{
    static constexpr std::array boosters{0, 4, 5};
    Chip chip = st7565::describe<st7565::St7565>("st7567", "st7567-128x64", boosters);
    chip.interfaces.push_back(i2c_bus({0x3c, 0x3f})); // Only the ST7567S has it.
    return chip;
}

} // namespace lcdfb::controller
