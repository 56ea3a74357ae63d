#include "base/error.hpp"
#include "rig/rig.hpp"

#include <gtest/gtest.h>

namespace lcdfb::test {
namespace {

using namespace std::chrono_literals;

class EveryLink : public testing::TestWithParam<const char*> {
protected:
    void SetUp() override
    {
        rig.start();
        rig.show_next(); // A scroll, so that the ring is not at its start.
    }

    /// Fails `work` after no unit of its traffic, then after one, and so on until it goes through.
    void fail_everywhere(const std::function<void()>& work, std::uint64_t most_units)
    {
        for (std::uint64_t units = 0; units < most_units; ++units) {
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

    Rig rig{wiring_named(GetParam()).keys};
    display::Frame frame;
};

TEST_P(EveryLink, ConvergesAfterAnErrorAtEachByteOfAnUpdate)
{
    frame = rig.frames.current();
    fail_everywhere(
        [&] {
            rig.settings.contrast = rig.settings.contrast == 40 ? 60 : 40;
            frame.gray.at(9, 9) = static_cast<std::uint8_t>(~frame.gray.at(9, 9));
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
    rig.module.brown_out();
    ASSERT_NE(rig.mismatch(), "");
    rig.board.clock().wait_until(rig.board.clock().now() + 1s);
    rig.repair();
    EXPECT_EQ(rig.mismatch(), "");
    expect_no_harm();
}

TEST_P(EveryLink, OneRepairUndoesScrambledRegistersAndRam)
{
    for (std::uint32_t seed = 0; seed < 12; ++seed) {
        rig.module.scramble(seed);
        ASSERT_NE(rig.mismatch(), "");
        rig.show_next();
        rig.repair();
        ASSERT_EQ(rig.mismatch(), "") << "seed " << seed;
    }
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

    const link::Framing framing = rig.panel.wiring.framing;
    if (framing != link::Framing::parallel_6800_nibbles && framing != link::Framing::pcf8574) {
        EXPECT_EQ(disturbances, 0);
    }
    EXPECT_LT(total, 2ms);
    EXPECT_EQ(rig.mismatch(), "");
    EXPECT_EQ(violations(rig.module), "");
}

INSTANTIATE_TEST_SUITE_P(, EveryLink,
                         testing::Values("st7565r_spi4", "st7565r_spi4_gpio_select",
                                         "st7565r_spi4_bit_banged", "st7565r_8080", "st7565r_6800",
                                         "st7528_i2c", "st7528_spi3", "st7529_spi4", "st7529_spi3",
                                         "st7920_6800", "st7920_6800_4bit", "st7920_serial",
                                         "ks0073_6800", "ks0073_6800_4bit", "ks0073_serial",
                                         "ks0073_serial_bit_banged", "ks0073_pcf8574",
                                         "hd44780_16x2_6800", "hd44780_20x4_pcf8574"),
                         [](const auto& each) { return each.param; });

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

TEST(Repair, TakesUnderTwoPercentOfTheBusAtTheDefault)
{
    for (const WiringCase& wiring : all_wirings()) {
        if (wiring.name.ends_with("bit_banged"))
            continue;
        Rig rig(wiring.keys, {.spi_call = link::spi_call_time,
                              .i2c_call = link::i2c_call_time,
                              .gpio_call = link::gpio_call_time});
        rig.start();
        const Duration before = rig.board.clock().now();
        rig.repair();
        EXPECT_LT(50 * (rig.board.clock().now() - before), rig.panel.repair) << wiring;
    }
}

} // namespace
} // namespace lcdfb::test
