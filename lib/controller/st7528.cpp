// Sitronix ST7528, following the G128ALFGSW6WTC3XAM datasheet. That datasheet lacks the power-up
// figure, so we use the order that LonelyWolf's library and Zephyr share.

#include "controller/page_lcd.hpp"

#include <fmt/core.h>

namespace lcdfb::controller {
namespace st7528 {

namespace op {
constexpr int mode = 0x38;
constexpr int start_line = 0x40;
constexpr int first_common = 0x44;
constexpr int duty = 0x48;
constexpr int line_inversion = 0x4c;
constexpr int bias = 0x50;
constexpr int booster = 0x64;
constexpr int gray_4_frames_60_steps = 0x92;
constexpr int icon_off = 0xa2;
constexpr int power_save = 0xa9;
constexpr int oscillator_on = 0xab;
constexpr int end_power_save = 0xe1;
constexpr int end_line_inversion = 0xe4;
constexpr int palette = 0x80; ///< In the extended set.
} // namespace op

// The mode register (datasheet section 10). Newhaven's modules take 70 Hz and the stronger booster.
constexpr std::array<double, 16> frame_rates{77, 51, 55, 58, 63, 67,  68,  70,
                                             73, 75, 80, 85, 91, 102, 113, 123};
constexpr int at_70_hz = 7;
constexpr int stronger_booster = 0x04;
constexpr int extended_set = 0x01;

constexpr Range inversion_lines{3, 33}; ///< The register holds the lines minus 2.
constexpr int frames_per_level = 4;
constexpr std::array biases{5, 6, 7, 8, 9, 10, 11, 12};
constexpr std::array boosters{0, 3, 4, 5, 6};
constexpr int lowest_boost = 3;

int driven_lines(const Profile& profile)
{
    return std::min(profile.row_offset + profile.height, ram_size(profile).height);
}

/// Drives an ST7528, an LCD chip with 16 grays.
class St7528 : public PageLcd {
public:
    // The column survives a change of page (datasheet, "Column Address Circuit").
    St7528(const Profile& profile, link::Link& link)
        : PageLcd(profile, link, plan::Addressing::by_nibble),
          basic_mode_(frame_rate_register(profile) << 4 | stronger_booster)
    {
    }

    void power_up() override
    {
        reset_and_power(1ms, 1ms);
        enter_basic_set();
        switch_off();
        send_setup();
        link_.command({op::booster});
        link_.pause(200ms);
        switch_supply(booster_on);
        send_boost();
        link_.pause(200ms);
        switch_supply(booster_on | regulator_on);
        link_.pause(10ms);
        switch_supply();
        send_palette();
    }

    void restore() override
    {
        enter_basic_set();
        send_setup();
        send_boost();
        switch_supply();
        send_palette();
    }

    void sleep() override
    {
        switch_off();
        link_.command({op::power_save});
    }

    void power_down() override
    {
        sleep();
        link_.pause(100ms); // The pump discharges.
    }

    Duration scroll_cost() const override { return cost_of_commands(2); }

private:
    void enter_basic_set()
    {
        resynchronise();
        link_.command({op::mode, basic_mode_});
    }

    void send_setup()
    {
        link_.command({op::end_power_save, op::icon_off});
        if (const int lines = profile_.numbers.at(keys::line_inversion.name); lines > 0)
            link_.command({op::line_inversion, lines - inversion_lines.low + 1});
        else
            link_.command({op::end_line_inversion});
        // In this order: the chip ignores a duty that would reach past its last common.
        link_.command({op::first_common, 0, op::duty, driven_lines(profile_)});
        send_directions();
        send_scroll();
        light_all_dots(false);
        link_.command({op::oscillator_on});
        send_settings();
    }

    // A palette must be loaded, because the palette after a reset shows no grays.
    void send_palette()
    {
        link_.command({op::gray_4_frames_60_steps, op::mode, basic_mode_ | extended_set});
        int entry = op::palette;
        for (const int width : profile_.palette) {
            for (int frame = 0; frame < frames_per_level; ++frame)
                link_.command({entry++, width});
        }
        link_.command({op::mode, basic_mode_});
    }

    void send_boost()
    {
        link_.command({op::booster | std::max(profile_.booster - lowest_boost, 0)});
    }
    void send_bias(int bias) override { link_.command({op::bias | (bias - biases.front())}); }
    void send_scroll() override { link_.command({op::start_line, scroll()}); }

    int basic_mode_;
};

// With an even number of inversions in a frame, each row has the same polarity in every frame.
Verdict check_limits(const Profile& profile)
{
    if (Verdict problem = check_line_inversion(profile, inversion_lines))
        return problem;
    const int lines = profile.numbers.at(keys::line_inversion.name);
    if (lines > 0 && driven_lines(profile) % (2 * lines) == 0)
        return ProfileProblem{
            std::string(keys::line_inversion.name),
            fmt::format("{} goes into the {} driven rows an even number of times, which can leave "
                        "a DC voltage on the glass; choose a number near it that does not",
                        lines, driven_lines(profile))};
    return check_palette(profile, 60);
}

// The module's datasheet prints the fraction upside down; this is the ST7565R's form.
double voltage(const Profile& profile, int volume)
{
    return (2.3 + 0.7 * profile.numbers.at(ratio_key.name)) * 2.1 * (1 - (63 - volume) / 210.0);
}

} // namespace st7528

Chip st7528_chip()
{
    using link::Framing;
    ChipInterface i2c = i2c_bus({0x3c, 0x3f});
    i2c.alone_on_bus = true;
    return {.name = "st7528",
            .default_module = "G128ALFGSW6WTC3XAM",
            .make_graphic_driver = make_driver<st7528::St7528>,
            // Only the 80 ns pulse is published; the rest is the ST7565R's, with a margin.
            .bus_timing = {.address_setup = 40ns, .strobe_active = 220ns, .strobe_idle = 220ns},
            .interfaces = {i2c, spi_bus("spi4", Framing::dc_line, 20'000'000),
                           spi_bus("spi3", Framing::length_prefixed, 20'000'000), bus_8080,
                           bus_6800},
            .keys = {keys::width, keys::height, keys::column_offset, keys::row_offset,
                     keys::reverse_columns, keys::reverse_rows, keys::bias(st7528::biases),
                     ratio_key, keys::booster(st7528::boosters), keys::contrast_range,
                     keys::max_voltage, keys::palette, keys::frame_rate, keys::line_inversion},
            .check_limits = st7528::check_limits,
            .levels = 16,
            .ram_sizes = {{132, 128}, {160, 100}}, // A pin selects the shape.
            .packing = [](const Profile&) { return pixel::Packing::page_four_planes; },
            .highest_contrast = 63,
            .max_voltage = 15,
            .voltage = st7528::voltage,
            .voltage_key = ratio_key.name,
            .frame_rates =
                [](const Profile&) {
                    return std::vector(st7528::frame_rates.begin(), st7528::frame_rates.end());
                },
            .usual_frame_rate = st7528::at_70_hz};
}

} // namespace lcdfb::controller
