#include "base/error.hpp"
#include "rig/rig.hpp"

#include <gtest/gtest.h>

#include <list>

namespace lcdfb::test {
namespace {

using namespace std::chrono_literals;

/// Every recovery rewrites the RAM, and that is nearly all of the time that a fault takes to try.
/// So the driver is told of a RAM with short lines, and the glass covers no more. The ring keeps
/// its length, and each kind of byte is still sent.
config::PanelConfig with_short_lines(config::PanelConfig panel)
{
    static std::list<controller::Chip> chips;
    controller::Profile& profile = panel.profile;
    if (profile.chip->has_cells || profile.chip->count(profile) > 1)
        return panel;

    const int dots = profile.chip->levels > 2 ? 12 : 24;
    controller::RamSize ram = ram_size(profile);
    if (profile.chip->lines_are_columns) {
        ram.height = profile.height = dots;
        profile.row_offset = 0;
    } else if (profile.chip->driven_lines > 0) {
        profile.width = 16; // One word.
        ram.width = 2 * profile.width;
    } else if (ram.width == profile.chip->ram_sizes.front().width) { // Else the width chooses it.
        ram.width = profile.width = dots;
        profile.column_offset = 0;
    }
    chips.push_back(*profile.chip);
    chips.back().ram_sizes = {ram};
    profile.chip = &chips.back();
    return panel;
}

class Faults : public testing::TestWithParam<std::string> {
protected:
    explicit Faults(config::PanelConfig panel) : rig(std::move(panel)) {}

    void SetUp() override
    {
        rig.start();
        rig.show_next(); // A scroll, so that the ring is not at its start.
    }

    // The last failure may be yet to come, and a link may write as it closes.
    void TearDown() override { rig.board.fail_after(std::numeric_limits<std::uint32_t>::max()); }

    /// Fails `work` after no unit of its traffic, then after one, and so on until it goes through.
    void fail_everywhere(const std::function<void()>& work, std::uint64_t most_cuts)
    {
        // A bit-banged byte is 16 or 18 units, and a gray RAM has many. There each byte is cut
        // once, and each at another edge.
        const bool slow = rig.panel.wiring.pins.sclk && rig.panel.profile.chip->levels > 2;
        const std::uint64_t step = slow ? 17 : 1;
        for (std::uint64_t units = 0; units < most_cuts * step; units += step) {
            rig.board.fail_after(units);
            try {
                work();
                ASSERT_GT(units, 0U);
                return;
            } catch (const Error&) {
                rig.display.recover(frame, rig.settings);
            }
            ASSERT_EQ(mismatch(rig.panel, rig.module, frame), "") << "cut after " << units;
            ASSERT_NO_FATAL_FAILURE(expect_no_harm());
        }
    }

    void expect_no_harm()
    {
        for (const sim::Violation& violation : rig.module.violations()) {
            ASSERT_NE(violation.kind, sim::Violation::Kind::harmful_opcode) << violation.message;
            ASSERT_NE(violation.kind, sim::Violation::Kind::overvoltage) << violation.message;
            ASSERT_NE(violation.kind, sim::Violation::Kind::read) << violation.message;
        }
        rig.module.forget_violations();
    }

    void repair_a_brown_out()
    {
        rig.module.brown_out();
        ASSERT_NE(rig.mismatch(), "");
        rig.board.clock().wait_until(rig.board.clock().now() + 1s);
        rig.repair();
        EXPECT_EQ(rig.mismatch(), "");
        expect_no_harm();
    }

    void repair_surges(std::uint32_t first_seed, std::uint32_t count)
    {
        for (std::uint32_t seed = first_seed; seed < first_seed + count; ++seed) {
            rig.module.scramble(seed);
            ASSERT_NE(rig.mismatch(), "");
            rig.show_next();
            rig.repair();
            ASSERT_EQ(rig.mismatch(), "") << "seed " << seed;
        }
    }

    Rig rig;
    display::Frame frame;
};

class EveryLink : public Faults {
protected:
    EveryLink() : Faults(with_short_lines(panel_from(wiring_named(GetParam()).keys))) {}
};

class EveryWholeRam : public Faults {
protected:
    EveryWholeRam() : Faults(panel_from(wiring_named(GetParam()).keys)) {}
};

TEST_P(EveryLink, ConvergesAfterAnErrorAtEachByteOfAnUpdate)
{
    frame = rig.frames.current();
    fail_everywhere(
        [&] {
            rig.settings.contrast = rig.settings.contrast == 40 ? 60 : 40;
            frame.gray.at(9, 7) = static_cast<std::uint8_t>(~frame.gray.at(9, 7));
            if (!frame.cells.empty())
                frame.cells[5] = {frame.cells[5].character == U'a' ? U'b' : U'a'};
            rig.display.show(frame, rig.settings);
        },
        1000);
}

// These bytes hold every kind of instruction; what follows them is more of the palette.
TEST_P(EveryLink, ConvergesAfterAnErrorWhileSettingsAreResent)
{
    frame = rig.frames.current();
    fail_everywhere([&] { rig.display.repair(0); }, 48);
}

TEST_P(EveryLink, OneRepairUndoesABrownOut)
{
    repair_a_brown_out();
}

TEST_P(EveryLink, OneRepairUndoesScrambledRegistersAndRam)
{
    repair_surges(0, 12);
}

// Getting a 4-bit bus in step passes through a function set that is not ours. The crystal takes a
// hundred times longer than that lasts to respond.
TEST_P(EveryLink, RepairDoesNotDisturbAHealthyPanel)
{
    const sim::Picture glass = rig.module.glass();
    const std::vector<sim::Character> characters = rig.module.characters();
    const double voltage = rig.module.voltage();
    std::optional<Duration> disturbed_since;
    int disturbances = 0;
    Duration total{};
    rig.module.observe([&](Duration time) {
        if (disturbed_since)
            total += time - *disturbed_since;
        disturbed_since.reset();
        if (rig.module.glass() != glass || rig.module.characters() != characters ||
            rig.module.voltage() != voltage) {
            disturbed_since = time;
            ++disturbances;
        }
    });
    rig.repair();

    if (!link::carries_nibbles(rig.panel.wiring.framing)) {
        EXPECT_EQ(disturbances, 0);
    }
    EXPECT_LT(total, 2ms);
    EXPECT_EQ(rig.mismatch(), "");
    EXPECT_EQ(violations(rig.module), "");
}

TEST_P(EveryWholeRam, IsRepairedAfterABrownOutAndAfterSurges)
{
    repair_a_brown_out();
    repair_surges(12, 3);
}

const auto wiring_name = [](const auto& each) { return each.param; };
INSTANTIATE_TEST_SUITE_P(, EveryLink, testing::ValuesIn(every_wiring()), wiring_name);
INSTANTIATE_TEST_SUITE_P(, EveryWholeRam, testing::ValuesIn(every_chip()), wiring_name);

// The bytes of other framings are not the chip's own, so losing one upsets more than an address.
TEST(LostByte, ShiftsNoLaterUpdate)
{
    for (const WiringCase& wiring : all_wirings()) {
        const link::Wiring wired = panel_from(wiring.keys).wiring;
        if (wired.device.empty() || (wired.framing != link::Framing::i2c_control &&
                                     wired.framing != link::Framing::dc_line))
            continue;
        Rig rig(wiring.keys + "hardware_scroll = false");
        display::Frame frame = rig.frames.current();
        const auto fill_top = [&](std::uint8_t gray) {
            for (int y = 0; y < 16; ++y)
                std::fill_n(frame.gray.row(y), 24, gray);
            rig.display.show(frame, rig.settings);
        };
        rig.start();
        fill_top(pixel::white);
        rig.board.lose_after(15);
        fill_top(pixel::black);
        EXPECT_NE(mismatch(rig.panel, rig.module, frame), "") << wiring;

        // A whole address puts this one in its place, though it has the same as the last.
        for (int y = 0; y < 16; ++y) {
            for (int x = 0; x < 24; ++x)
                frame.gray.at(x, y) = x % 5 == 0 && y % 3 == 0 ? pixel::black : pixel::white;
        }
        rig.display.show(frame, rig.settings);
        EXPECT_EQ(mismatch(rig.panel, rig.module, frame), "") << wiring;
    }
}

TEST(Repair, ClearsTheTextThatAnSt7920TookFromAnotherDevicesTraffic)
{
    Rig rig(wiring_named("st7920_serial").keys);
    rig.start();
    // To a chip whose select is tied high, this reads: basic set, text address 0, "AB".
    const std::vector<std::uint8_t> foreign{0xf8, 0x30, 0x20, 0x80, 0x00,
                                            0xfa, 0x40, 0x10, 0x40, 0x20};
    rig.board.open_spi({rig.panel.wiring.device, 0, 100'000})
        ->send(std::array{port::SpiTransfer{foreign}});
    ASSERT_NE(rig.mismatch(), "");
    rig.repair();
    EXPECT_EQ(rig.mismatch(), "");
}

/// The percentage of the bus's time that repairs take, on the simulator's clock.
double repair_share(const WiringCase& wiring, std::uint32_t i2c_hz = 0)
{
    Rig rig(wiring.keys, {.i2c_hz = i2c_hz,
                          .spi_call = link::spi_call_time,
                          .i2c_call = link::i2c_call_time,
                          .gpio_call = link::gpio_call_time});
    rig.start();
    const Duration before = rig.board.clock().now();
    rig.repair();
    return 100.0 * (rig.board.clock().now() - before) / rig.panel.repair;
}

TEST(Repair, TakesUnderTwoPercentOfTheBusAtTheDefault)
{
    for (const WiringCase& wiring : all_wirings()) {
        if (!wiring.name.ends_with("bit_banged")) {
            EXPECT_LT(repair_share(wiring), 2) << wiring;
        }
    }
}

// docs/performance.md gives these two figures.
TEST(Repair, TakesMoreForALargeRamOnASlowBus)
{
    EXPECT_NEAR(repair_share(wiring_named("st7528_i2c"), 100'000), 2.6, 0.05);
    EXPECT_NEAR(repair_share(wiring_named("st7529_spi3_bit_banged")), 3.5, 0.05);
}

} // namespace
} // namespace lcdfb::test
