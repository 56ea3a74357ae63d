#include "rig.hpp"

#include "support/files.hpp"

/// Traces of u8g2, luma.lcd and LCDd: drivers that run on real glass, and that we did not write.
namespace lcdfb::sim {
namespace {

class Peers : public testing::Test {
protected:
    void SetUp() override
    {
        folder_ = test::folder_from_environment("LCDFB_TRACES").value_or("");
        if (folder_.empty())
            GTEST_SKIP() << "LCDFB_TRACES does not name a folder of traces";
    }

    Replay play(std::string_view driver, const ModuleSpec& spec) const
    {
        return {test::slurp(fmt::format("{}/{}-{}-{}.trace.xz", folder_, driver, spec.controller,
                                        spec.interface)),
                spec};
    }

    bool is_expected(const Picture& picture) const
    {
        const std::string pgm = test::slurp(
            fmt::format("{}/expected-{}x{}.pgm", folder_, picture.width, picture.height));
        return pgm.ends_with(std::string(picture.pixels.begin(), picture.pixels.end()));
    }

private:
    std::string folder_;
};

TEST_F(Peers, St7565rDriversSwitchOnBeforeTheyDraw)
{
    for (const auto& [driver, interface] :
         {std::pair{"u8g2", "spi4"}, {"u8g2", "8080"}, {"u8g2", "6800"}, {"luma", "spi4"}}) {
        ModuleSpec spec = module_spec("st7565r", interface);
        spec.column_offset = 4;
        spec.reverse_columns = true;
        const Replay replay = play(driver, spec);
        EXPECT_TRUE(is_expected(replay.module().glass())) << driver << " " << interface;
        EXPECT_EQ(kinds_of(replay.module()), "sequence");
        EXPECT_EQ(replay.module().violation_count(), 1U);
    }
}

TEST_F(Peers, U8g2Drives100OfTheSt7528sRows)
{
    for (const char* interface : {"spi4", "i2c"}) {
        ModuleSpec spec = module_spec("st7528", interface);
        spec.reverse_rows = true;
        const Replay replay = play("u8g2", spec);
        Picture picture = replay.module().ram();
        EXPECT_TRUE(is_expected(picture)) << interface;
        std::fill(picture.pixels.begin() + 100 * 128, picture.pixels.end(), 255);
        EXPECT_TRUE(replay.module().glass() == picture) << interface;
        EXPECT_EQ(kinds_of(replay.module()), "sequence");
        EXPECT_EQ(replay.module().violation_count(), 1U);
    }
}

/// Its 0x3e also changes RE and G at once.
TEST_F(Peers, U8g2OutrunsTheSt7920)
{
    const Replay serial = play("u8g2", module_spec("st7920", "serial"));
    EXPECT_TRUE(is_expected(serial.module().glass()));
    EXPECT_EQ(kinds_of(serial.module()), "busy sequence");

    // It also starts with E high, and moves RS before it lowers it.
    const Replay parallel = play("u8g2", module_spec("st7920", "6800"));
    EXPECT_TRUE(is_expected(parallel.module().glass()));
    EXPECT_EQ(kinds_of(parallel.module()), "unstable_data sequence busy");
}

TEST_F(Peers, LcddFillsTheKs0073)
{
    for (const char* interface : {"serial", "pcf8574"}) {
        const Replay replay = play("lcdd", module_spec("ks0073", interface));
        EXPECT_EQ(text_of(replay.module()), "Row one: 0123456789|Row two: ABCDEFGHIJK|"
                                            "Row three [x] a_b|Row four, the end..!|");
        EXPECT_EQ(kinds_of(replay.module()), "");
    }
}

} // namespace
} // namespace lcdfb::sim
