// Samsung KS0108, also made as the S6B0108 and HD61202. Two of them share the glass, side by side.

#include "controller/driver.hpp"

namespace lcdfb::controller {
namespace ks0108 {

namespace op {
constexpr int display_off = 0x3e;
constexpr int display_on = 0x3f;
constexpr int column = 0x40;
constexpr int page = 0xb8;
constexpr int start_line = 0xc0;
} // namespace op

constexpr int columns_per_chip = 64;
constexpr RamSize ram{2 * columns_per_chip, 64};
constexpr Key polarity_key{"cs_active_low", &Profile::cs_active_low};

/// Drives the KS0108 chips of one module as a single display.
class Ks0108 : public GraphicDriver {
public:
    Ks0108(const Profile& profile, link::Link& link)
        : GraphicDriver(profile, link),
          model_(span_model(plan::Addressing::two_bytes, ram.width, 1))
    {
    }

    void power_up() override
    {
        reset_and_power(1ms, 10ms);
        sleep();
        restore();
    }

    // The start line is its only setting, and no command has an argument.
    void restore() override { send_scroll(); }
    void switch_on() override { send_to_each(op::display_on); }
    void sleep() override { send_to_each(op::display_off); }

    // A potentiometer sets the contrast, and inverting is done in software.
    void send_settings() override {}

    void plan(plan::Changes changes, plan::Plan& plan) const override
    {
        plan_spans(changes, model_, plan);
    }

    void write(pixel::Rect region, const pixel::Image& image) override
    {
        for (const int chip : {0, 1}) {
            const int left = chip * columns_per_chip;
            const pixel::Rect part =
                intersection(region, {left, 0, columns_per_chip, image.height});
            link_.choose_chip(chip);
            for (int page = part.y; page < part.bottom(); ++page) {
                link_.command({op::page | page, op::column | (part.x - left)});
                link_.data({image.row(page) + part.x, image.row(page) + part.right()});
            }
        }
    }

    Duration scroll_cost() const override { return cost_of_commands(2); }

private:
    void send_scroll() override { send_to_each(op::start_line | scroll()); }

    // Send to each chip in turn, since some modules may not allow both to be selected at once.
    void send_to_each(int opcode)
    {
        for (const int chip : {0, 1}) {
            link_.choose_chip(chip);
            link_.command({opcode});
        }
    }

    plan::SpanModel model_;
};

Verdict check_size(const Profile& profile)
{
    if (Verdict problem = not_among("width", profile.width, {ram.width}))
        return problem;
    return not_among("height", profile.height, {ram.height});
}

} // namespace ks0108

Chip ks0108_chip()
{
    return {.name = "ks0108",
            .default_module = "ks0108",
            .make_graphic_driver = make_driver<ks0108::Ks0108>,
            // Three periods of the usual 250 kHz clock, since the busy flag cannot be read.
            .bus_timing = {.execution = 12us,
                           .address_setup = 140ns,
                           .strobe_active = 450ns,
                           .strobe_idle = 550ns,
                           .select_active_high = true},
            .interfaces = {bus_6800},
            .keys = {keys::width, keys::height, ks0108::polarity_key},
            .check_limits = ks0108::check_size,
            .software_invert = true,
            .count = [](const Profile&) { return 2; },
            .ram_sizes = {ks0108::ram}};
}

} // namespace lcdfb::controller
