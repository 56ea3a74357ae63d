// UltraChip UC1701x (datasheet A1.0), the chip of the Mini12864.

#include "controller/st7565_family.hpp"

namespace lcdfb::controller {
namespace uc1701 {

namespace op {
constexpr int reset = 0xe2;
constexpr int advanced_control = 0xfa;
} // namespace op

constexpr int steep_slope_and_no_wrap = 0x90; ///< As after a reset.
constexpr Duration reset_time = 10ms;

/// Drives a UC1701, which takes most of the ST7565R's commands.
class Uc1701 : public St7565Family {
public:
    using St7565Family::St7565Family;

    void power_up() override
    {
        reset_and_power(1ms, reset_time);
        link_.pause(reset_time); // It also resets itself when its supply comes.
        resynchronise();
        reset();
        restore();
    }

    void restore() override
    {
        resynchronise();
        send_directions();
        send_settings();
        link_.command({op::advanced_control, steep_slope_and_no_wrap});
        send_scroll();
        light_all_dots(false);
        switch_supply();
    }

    // A reset drains the capacitors.
    void power_down() override
    {
        switch_off();
        reset();
    }

private:
    void reset()
    {
        link_.command({op::reset});
        link_.pause(reset_time);
    }
};

double voltage(const Profile& profile, int volume)
{
    constexpr std::array ratios{3.77, 4.40, 5.02, 5.64, 6.27, 6.89, 7.52, 8.14};
    return ratios.at(profile.numbers.at(ratio_key.name)) * 1.68 * (1 - (63 - volume) / 162.0);
}

} // namespace uc1701

Chip uc1701_chip()
{
    return {.name = "uc1701",
            .default_module = "uc1701",
            .make_graphic_driver = make_driver<uc1701::Uc1701>,
            .interfaces = {spi_bus("spi4", link::Framing::dc_line, 20'000'000)},
            .keys = {keys::width, keys::height, keys::column_offset, keys::row_offset,
                     keys::reverse_columns, keys::reverse_rows, keys::bias(St7565Family::biases),
                     ratio_key, keys::contrast_range, keys::max_voltage},
            .ram_sizes = {{132, 64}},
            .highest_contrast = 63,
            .max_voltage = 11.5,
            .voltage = uc1701::voltage,
            .voltage_key = ratio_key.name};
}

} // namespace lcdfb::controller
