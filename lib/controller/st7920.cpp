// Sitronix ST7920 (datasheet V4.0).

#include "controller/driver.hpp"

#include <utility>

namespace lcdfb::controller {
namespace st7920 {

namespace op {
constexpr int clear_text = 0x01;
constexpr int count_up = 0x06;
constexpr int display_off = 0x08;
constexpr int display_on = 0x0c;
constexpr int function_set = 0x20;
} // namespace op

namespace extended_op {
constexpr int enable_scroll = 0x03;
constexpr int wake = 0x0c; ///< Gone from V4.0, but the BG12864B's datasheet has it.
constexpr int scroll = 0x40;
constexpr int address = 0x80;
} // namespace extended_op

constexpr int eight_bit_bus = 0x10;
constexpr int extended = 0x04;
constexpr int graphics = 0x02;
constexpr int words_per_line = 16;
constexpr std::size_t word_bytes = 2;

/// Drives an ST7920 in graphics mode. Between calls, the chip is in its extended instruction set.
///
/// One "function set" instruction may change only one of its bits. "Display off" hides only the
/// text. The graphics bit is what shows and hides the picture.
class St7920 : public GraphicDriver {
public:
    St7920(const Profile& profile, link::Link& link)
        : GraphicDriver(profile, link),
          model_(span_model(plan::Addressing::two_bytes, words_per_line, word_bytes))
    {
    }

    void power_up() override
    {
        shown_ = 0;
        link_.pause(50ms);
        reset_and_power(1ms, 50ms);
        // Without a reset, graphics may be on from before, and the bus out of step.
        if (!link_.has_reset() && link_.sends_nibbles())
            send_slowly({op::function_set >> 4, extended});
        resynchronise();
        if (!link_.has_reset())
            set_function(extended);
        enter_basic_set(0);
        link_.command({op::display_off});
        clear_text();
        set_function(extended);
        enable_scroll();
    }

    void restore() override
    {
        resynchronise();
        enter_basic_set(shown_);
        // Stray text would be XORed with the picture.
        clear_text();
        // Send this twice, because after a brown-out two bits have to change.
        set_function(extended | shown_);
        set_function(extended | shown_);
        link_.command({extended_op::wake});
        enable_scroll();
    }

    void switch_on() override
    {
        set_function(shown_);
        link_.command({op::display_on});
        set_function(extended | shown_);
        if (std::exchange(shown_, graphics) != graphics)
            set_function(extended | graphics);
    }

    void sleep() override
    {
        switch_off();
        set_function(extended);
    }

    // Leaves the chip as a reset would, since the reset pin may not be wired.
    void power_down() override
    {
        switch_off();
        link_.pause(100us);
    }

    // A potentiometer sets the contrast, and inverting is done in software.
    void send_settings() override {}

    void plan(plan::Changes changes, plan::Plan& plan) const override
    {
        plan_spans(changes, model_, plan);
    }

    void write(pixel::Rect region, const pixel::Image& ram) override
    {
        for (int line = region.y; line < region.bottom(); ++line) {
            link_.command({extended_op::address | line, extended_op::address | region.x});
            link_.data({ram.row(line) + region.x * word_bytes, region.width * word_bytes});
        }
    }

    Duration scroll_cost() const override { return cost_of_commands(1); }

private:
    void set_function(int bits)
    {
        link_.command({op::function_set | (link_.sends_nibbles() ? 0 : eight_bit_bus) | bits});
    }

    // Puts the chip at the start of a byte in 4-bit mode, even if it was in 8-bit mode or halfway
    // through a byte. The usual nibbles 3, 3, 3, 2 do that too, but they switch graphics on if the
    // unconnected data lines are high.
    void resynchronise()
    {
        link_.resynchronise();
        if (link_.sends_nibbles())
            send_slowly({2, 3, 0, 2});
    }

    // Any of these nibbles may end an instruction.
    void send_slowly(std::initializer_list<unsigned> nibbles)
    {
        for (const unsigned nibble : nibbles) {
            link_.command_nibble(nibble);
            link_.pause(110us);
        }
    }

    // The instruction is repeated, since a chip that is in 4-bit mode by mistake needs three of
    // them to leave that mode.
    void enter_basic_set(int bits)
    {
        for (int repeat = 0; repeat < 4; ++repeat) {
            set_function(bits);
            link_.pause(110us);
        }
    }

    // 1.6 ms holds only at the nominal oscillator, and the instructions after it must not be lost.
    void clear_text()
    {
        link_.command({op::clear_text});
        link_.pause(10ms);
        link_.command({op::count_up});
    }

    /// Ends in the basic instruction set.
    void switch_off()
    {
        shown_ = 0;
        set_function(extended);
        set_function(0);
        link_.command({op::display_off});
    }

    void enable_scroll()
    {
        link_.command({extended_op::enable_scroll});
        send_scroll();
    }

    void send_scroll() override { link_.command({extended_op::scroll | scroll()}); }

    plan::SpanModel model_;
    int shown_ = 0; ///< The graphics bit, while the picture is to show.
};

constexpr RamSize ram{256, 64};
constexpr int driven_lines = 32;

Verdict check_size(const Profile& profile)
{
    if (Verdict problem = not_among("height", profile.height, {driven_lines, 2 * driven_lines}))
        return problem;
    return outside("width", profile.width, 16, ram.width * driven_lines / profile.height);
}

} // namespace st7920

Chip st7920_chip()
{
    ChipInterface serial{"serial", link::Framing::sync_byte, 600'000, 10'000, 1'666'666};
    serial.alone_on_bus = true;
    return {.name = "st7920",
            .default_module = "BG12864B",
            .make_graphic_driver = make_driver<st7920::St7920>,
            // Bus times at 2.7 V. The burst is what Linux's st7920 driver sends.
            .bus_timing = {.execution = 72us,
                           .address_setup = 60ns,
                           .strobe_active = 300ns,
                           .strobe_idle = 1500ns,
                           .select_active_high = true,
                           .burst_bytes = 16,
                           .burst_hz = 600'000},
            .interfaces = {bus_6800, bus_6800_4bit, serial},
            .keys = {keys::width, keys::height},
            .check_limits = st7920::check_size,
            .software_invert = true,
            .has_fast_timing = true,
            .has_chip_select = false,
            .ram_sizes = {st7920::ram},
            .packing = [](const Profile&) { return pixel::Packing::word; },
            .driven_lines = st7920::driven_lines};
}

} // namespace lcdfb::controller
