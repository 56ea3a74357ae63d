// Philips PCD8544 (datasheet of 1999), the chip of the Nokia 5110's display.

#include "controller/driver.hpp"

namespace lcdfb::controller {
namespace pcd8544 {

namespace op {
constexpr int no_operation = 0x00;
constexpr int blank = 0x08;
constexpr int normal = 0x0c;
constexpr int inverse = 0x0d;
constexpr int basic_set = 0x20;
constexpr int extended_set = 0x21;
constexpr int power_down = 0x24;
constexpr int bank = 0x40;
constexpr int column = 0x80;
} // namespace op

namespace extended_op {
/// A steeper slope would exceed the chip's voltage rating in the cold.
constexpr int flattest_temperature_slope = 0x04;
constexpr int bias = 0x10;
constexpr int voltage = 0x80;
} // namespace extended_op

constexpr RamSize ram{84, 48};
constexpr int banks = ram.height / 8;
constexpr std::array biases{4, 5, 6, 7, 8, 9, 10, 11}; ///< Register value 0 is the last of these.

/// Drives a PCD8544. Between calls, the chip is in its basic instruction set.
class Pcd8544 : public GraphicDriver {
public:
    Pcd8544(const Profile& profile, link::Link& link)
        : GraphicDriver(profile, link),
          model_(span_model(plan::Addressing::three_bytes, ram.width, 1))
    {
    }

    void power_up() override
    {
        reset_and_power(1ms, 1ms);
        link_.command({op::basic_set, op::blank});
        restore();
    }

    // No command has an argument, so there is nothing to resynchronise.
    void restore() override
    {
        link_.command({op::extended_set, extended_op::voltage | volume(),
                       extended_op::flattest_temperature_slope,
                       extended_op::bias | (biases.back() - profile_.numbers.at("bias")),
                       op::basic_set});
    }

    void switch_on() override { link_.command({settings_.invert ? op::inverse : op::normal}); }

    // Clear the RAM first. A chip that is powered down draws more current if its RAM is not clear.
    void sleep() override
    {
        static constexpr std::array<std::uint8_t, ram.width> zeros{};
        link_.command({op::blank});
        for (int bank = 0; bank < banks; ++bank)
            write_span(bank, 0, zeros);
        link_.command({op::power_down});
    }

    // The command that inverts the display also switches it on.
    void send_settings() override
    {
        restore();
        switch_on();
    }

    void plan(plan::Changes changes, plan::Plan& plan) const override
    {
        plan_spans(changes, model_, plan);
    }

    void write(pixel::Rect region, const pixel::Image& image) override
    {
        for (int bank = region.y; bank < region.bottom(); ++bank)
            write_span(bank, region.x,
                       {image.row(bank) + region.x, static_cast<std::size_t>(region.width)});
    }

private:
    // Adafruit found that the last byte is stored only when a command follows it.
    void write_span(int bank, int column, Bytes bytes)
    {
        link_.command({op::bank | bank, op::column | column});
        link_.data(bytes);
        link_.command({op::no_operation});
    }

    plan::SpanModel model_;
};

} // namespace pcd8544

Chip pcd8544_chip()
{
    return {.name = "pcd8544",
            .default_module = "pcd8544",
            .make_graphic_driver = make_driver<pcd8544::Pcd8544>,
            .interfaces = {spi_bus("spi4", link::Framing::dc_line, 4'000'000)},
            .keys = {keys::width, keys::height, keys::bias(pcd8544::biases), keys::contrast_range,
                     keys::max_voltage},
            .ram_sizes = {pcd8544::ram},
            .highest_contrast = 127,
            .max_voltage = 8.5, // The chip's limit in the cold.
            .voltage = [](const Profile&, int volume) { return 3.06 + 0.06 * volume; }};
}

} // namespace lcdfb::controller
