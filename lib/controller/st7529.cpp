// Sitronix ST7529, after the MI160160L-G datasheet. Arguments travel as data.

#include "controller/window_driver.hpp"

namespace lcdfb::controller {
namespace st7529 {

namespace op {
constexpr int columns = 0x15;
constexpr int power_control = 0x20;
constexpr int no_operation = 0x25;
constexpr int basic_set = 0x30;
constexpr int extended_set = 0x31;
constexpr int write_ram = 0x5c;
constexpr int lines = 0x75;
constexpr int volume = 0x81;
constexpr int wake = 0x94;
constexpr int sleep = 0x95;
constexpr int zero_is_dark = 0xa6;
constexpr int zero_is_light = 0xa7;
constexpr int end_partial_display = 0xa9;
constexpr int scroll_area = 0xaa;
constexpr int scroll_start = 0xab;
constexpr int display_off = 0xae;
constexpr int display_on = 0xaf;
constexpr int common_scan = 0xbb;
constexpr int data_direction = 0xbc;
constexpr int display_control = 0xca;
constexpr int oscillator_on = 0xd1;
constexpr int end_read_modify_write = 0xee;
} // namespace op

namespace extended_op {
constexpr int odd_frame_grays = 0x20;
constexpr int even_frame_grays = 0x21;
constexpr int analog_circuits = 0x32;
constexpr int software_initial = 0x34;
} // namespace extended_op

constexpr int ram_columns = 85;
constexpr int ram_lines = 160;
constexpr int lines_per_block = 4;
constexpr int blocks = ram_lines / lines_per_block;
constexpr int whole_screen = 3;
constexpr int booster_on = 0x08;
constexpr int regulator_and_follower_on = 0x03;
constexpr Range inversion_lines{2, 16}; ///< DISCTRL takes the lines minus 1.
constexpr int booster_at_6_khz = 1;
/// The biases, indexed by the register's value.
constexpr std::array biases{14, 13, 12, 11, 10, 9, 7, 5};
constexpr std::array boosters{0, 2, 3, 4, 5, 6, 7};
constexpr std::array<std::string_view, 2> ram_formats{"2b3p", "3b3p"};
constexpr Key ram_format_key{.name = "ram_format", .words = ram_formats};
constexpr Key scan_key{
    .name = "common_scan", .field = &Profile::common_scan, .limits = Range{0, 3}};

pixel::Packing packing_of(const Profile& profile)
{
    return profile.numbers.at(ram_format_key.name) == 0 ? pixel::Packing::two_bytes_three_pixels
                                                        : pixel::Packing::three_bytes_three_pixels;
}

// Reversing the rows renumbers the RAM's lines; the commons and the scroll count as before.
int driven_blocks(const Profile& profile)
{
    const int lines = profile.reverse_rows
                          ? ram_lines - profile.row_offset
                          : std::min(profile.row_offset + profile.height, ram_lines);
    return (lines + lines_per_block - 1) / lines_per_block;
}

/// ANASET chooses the oscillator's rate. A frame takes one clock for each line, and one more.
std::vector<double> frame_rates(const Profile& profile)
{
    std::vector<double> rates{12'700, 17'300, 14'300, 21'900, 13'200, 19'300, 15'700, 25'400};
    for (double& rate : rates)
        rate /= driven_blocks(profile) * lines_per_block + 1;
    return rates;
}

Verdict check_limits(const Profile& profile)
{
    const Verdict problem = check_line_inversion(profile, inversion_lines);
    return problem ? problem : check_palette(profile, 31);
}

/// Drives an ST7529, an LCD chip with 32 grays.
class St7529 : public WindowDriver {
public:
    // The datasheet wants a window to start before it ends, so every window is at least two columns
    // wide.
    St7529(const Profile& profile, link::Link& link)
        : WindowDriver(profile, link,
                       {.set_columns = op::columns,
                        .set_rows = op::lines,
                        .write_ram = op::write_ram,
                        .write_ram_rewinds = true,
                        .narrowest = 2}),
          oscillator_(frame_rate_register(profile))
    {
    }

    void power_up() override
    {
        reset_and_power(15ms, 15ms);
        send(op::basic_set);
        send(op::display_off);
        send_setup();
        if (profile_.booster > 0) {
            send(op::power_control, booster_on);
            link_.pause(5ms);
        }
        switch_supply();
        link_.pause(100ms);
    }

    void restore() override
    {
        send_setup();
        switch_supply();
    }

    void switch_on() override { send(op::display_on); }

    void sleep() override
    {
        send(op::display_off);
        send(op::sleep);
    }

    void power_down() override
    {
        sleep();
        link_.hold_in_reset();
        link_.pause(15ms); // The supply must stay for at least 12 ms more.
    }

    void send_settings() override
    {
        send(op::volume, volume() & 0x3f, volume() >> 6);
        send(settings_.invert ? op::zero_is_dark : op::zero_is_light);
        send(op::extended_set);
        send(extended_op::analog_circuits, oscillator_, booster_at_6_khz,
             std::ranges::find(biases, profile_.numbers.at("bias")) - biases.begin());
        send(op::basic_set);
    }

    void write(pixel::Rect region, const pixel::Image& ram) override
    {
        if (region.y == ram_lines - 1) // A window needs at least two lines.
            region = {region.x, region.y - 1, region.width, 2};
        WindowDriver::write(region, ram);
    }

    Duration scroll_cost() const override { return cost_of_sending(1); }

private:
    // Any command ends the one before, so there is nothing to resynchronise. This must precede
    // switch_supply(): the volume after a reset is above some modules' rating.
    void send_setup()
    {
        send(op::basic_set);
        send(op::no_operation); // Also ends a test mode that noise has entered.
        send(op::end_read_modify_write);
        send(op::display_control, 0, driven_blocks(profile_) - 1,
             std::max(profile_.numbers.at(keys::line_inversion.name) - 1, 0));
        send(op::wake);
        send(op::oscillator_on);
        send_settings();
        send(op::common_scan, profile_.common_scan);
        send(op::data_direction, int{profile_.reverse_columns} << 1 | int{profile_.reverse_rows},
             profile_.reverse_columns,
             packing_of(profile_) == pixel::Packing::two_bytes_three_pixels ? 1 : 2);
        send(op::end_partial_display);
        send(op::scroll_area, 0, blocks - 1, blocks - 1, whole_screen);
        send_scroll();

        send(op::extended_set);
        for (const int table : {extended_op::odd_frame_grays, extended_op::even_frame_grays})
            send(table, profile_.palette);
        send(extended_op::software_initial);
        send(op::basic_set);
    }

    void switch_supply()
    {
        send(op::power_control,
             regulator_and_follower_on | (profile_.booster > 0 ? booster_on : 0));
    }

    void send_scroll() override
    {
        const int block = scroll() / lines_per_block;
        send(op::scroll_start, profile_.reverse_rows ? (blocks - block) % blocks : block);
    }

    int oscillator_;
};

} // namespace st7529

Chip st7529_chip()
{
    return {.name = "st7529",
            .default_module = "MI160160L-G",
            .make_graphic_driver = make_driver<st7529::St7529>,
            // The datasheet gives no parallel timing; these are ample for related chips.
            .bus_timing = {.address_setup = 40ns,
                           .strobe_active = 250ns,
                           .strobe_idle = 250ns,
                           .no_operation = st7529::op::no_operation},
            .interfaces = {spi_bus("spi4", link::Framing::dc_line, 10'000'000),
                           spi_bus("spi3", link::Framing::nine_bit, 10'000'000), bus_8080,
                           bus_6800},
            .keys = {keys::width, keys::height, keys::column_offset, keys::row_offset,
                     keys::reverse_columns, keys::reverse_rows, st7529::scan_key,
                     keys::bias(st7529::biases), keys::booster(st7529::boosters),
                     keys::contrast_range, keys::max_voltage, keys::palette, st7529::ram_format_key,
                     keys::frame_rate, keys::line_inversion},
            .check_limits = st7529::check_limits,
            .levels = 32,
            .ram_sizes = {{3 * st7529::ram_columns, st7529::ram_lines}},
            .packing = st7529::packing_of,
            .scroll_step = st7529::lines_per_block,
            .highest_contrast = 511,
            .max_voltage = 18,
            .voltage = [](const Profile&, int volume) { return 3.6 + 0.04 * volume; },
            .frame_rates = st7529::frame_rates};
}

} // namespace lcdfb::controller
