#include "draw/fit.hpp"
#include "font_files.hpp"
#include "support/files.hpp"

#include <gmock/gmock.h>

namespace lcdfb::font {
namespace {

TEST(DotGrid, IsFoundAndDrawnExactlyWhateverTheUnits)
{
    const test::TempDir folder;
    int files = 0;
    for (const auto& [source, grid] : {std::pair{PixelFont{1024, 64}, 16},
                                       {{1000, 200}, 5},
                                       {{1000, 1000.0 / 7}, 7},
                                       {{2048, 2048.0 / 13}, 13},
                                       {{1024, 140}, 7},
                                       {{1000, 125, 0.4}, 8},
                                       {{1000, 125, 0, 0.7}, 8},
                                       {{1000, 100, -0.05, 1.1}, 10}}) {
        const std::string path = folder.write(std::to_string(++files), source.file());
        for (const int levels : {2, 16}) {
            Font font({.name = path, .levels = levels});
            EXPECT_EQ(font.size(), grid) << files;
            EXPECT_EQ(art_of(font.draw_cell(U'0')), "###..|#..#.|#.##.|.#.#.|##...") << files;
        }
    }
    EXPECT_EQ(Font({"DejaVu Sans"}).grid(), std::nullopt);
    EXPECT_EQ(Font({"DejaVu Sans"}).size(), default_size);
}

TEST(DotGrid, FitsInWholeMultiplesAndLeavesAnotherSizeAsItIs)
{
    const test::TempDir folder;
    const FontSpec spec{folder.write("dots.ttf", PixelFont{1024, 64}.file())};
    FontCache fonts;
    const std::shared_ptr<Font> fitted = draw::fit_font({U"0"}, {14, 14}, spec, fonts);
    EXPECT_EQ(fitted->size(), 32);
    EXPECT_THAT(art_of(fitted->draw_cell(U'0')),
                testing::StartsWith("######....|######....|##....##..|"));
    EXPECT_EQ(draw::fit_font({U"000"}, {14, 5}, spec, fonts)->size(), 16);
    EXPECT_EQ(Font({spec.name, 20}).size(), 20);
}

TEST(DotGrid, TakesWhatItLacksFromTheDefaultFontOfItsHeight)
{
    const test::TempDir folder;
    Font font({.name = folder.write("dots.ttf", PixelFont{1024, 64}.file()), .tallest_row = 64});
    EXPECT_EQ(font.measure(U"°C").advances, Font({.size = 6}).measure(U"°C").advances);
}

} // namespace
} // namespace lcdfb::font
