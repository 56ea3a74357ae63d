#include "pixel/format.hpp"
#include "pixel/orientation.hpp"
#include "pixel/quantise.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <numeric>

namespace lcdfb::pixel {
namespace {

using Grays = std::vector<std::uint8_t>;

Grays grays_of(Format format, int width, const Grays& buffer)
{
    Image gray(width, static_cast<int>(buffer.size() / stride_of(format, width)));
    to_gray(format, buffer, gray.bounds(), gray);
    return gray.pixels;
}

} // namespace

TEST(Quantise, GivesTheNearestLevelOfEveryGray)
{
    Grays gray(259);
    std::iota(gray.begin(), gray.end(), 0);
    for (const int levels : {2, 16, 32}) {
        Grays plain(gray.size());
        Grays inverted(gray.size());
        quantise(gray, levels, false, plain.data());
        quantise(gray, levels, true, inverted.data());
        for (std::size_t i = 0; i < gray.size(); ++i) {
            const long expected = std::lround((255 - gray[i]) * (levels - 1) / 255.0);
            ASSERT_EQ(plain[i], expected) << i << " of " << levels;
            ASSERT_EQ(nearest_level(gray[i], levels), expected);
            ASSERT_EQ(inverted[i], levels - 1 - expected);
        }
    }
}

TEST(Dither, LeavesThePanelsOwnGraysAlone)
{
    for (const int levels : {2, 16, 32}) {
        for (int level = 0; level < levels; ++level) {
            const Image flat(8, 8, gray_of_level(level, levels));
            Image dithered = flat;
            dither_ordered(dithered, flat.bounds(), levels);
            EXPECT_EQ(dithered, flat) << level << " of " << levels;
        }
    }
}

TEST(Dither, KeepsTheAverageOfEveryGray)
{
    for (const int levels : {2, 16, 32}) {
        for (int gray = 0; gray <= white; ++gray) {
            Image tile(8, 8, static_cast<std::uint8_t>(gray));
            dither_ordered(tile, tile.bounds(), levels);
            EXPECT_NEAR(std::accumulate(tile.pixels.begin(), tile.pixels.end(), 0) / 64.0, gray, 3);
        }
    }
}

TEST(Format, BlackIsZeroAndWhiteIsAllOnesInEach)
{
    EXPECT_EQ(grays_of(Format::mono1, 3, {0xa0, 0x40}), (Grays{255, 0, 255, 0, 255, 0}));
    EXPECT_EQ(grays_of(Format::rgb565, 3, {0xff, 0xff, 0, 0, 0x00, 0xf8}), (Grays{255, 0, 77}));
    EXPECT_EQ(grays_of(Format::xrgb8888, 3, {9, 9, 9, 0, 0, 255, 0, 255, 255, 0, 0, 0}),
              (Grays{9, 149, 29}));
}

TEST(Format, KeepsEveryLevelThroughABuffer)
{
    for (const auto& [format, levels] : {std::pair{Format::gray8, 32},
                                         {Format::mono1, 2},
                                         {Format::rgb565, 32},
                                         {Format::rgb565, 16},
                                         {Format::xrgb8888, 32}}) {
        Image image(levels, 1);
        for (int level = 0; level < levels; ++level)
            image.at(level, 0) = gray_of_level(level, levels);
        Grays buffer(stride_of(format, levels));
        from_gray(image, format, buffer);
        const Grays back = grays_of(format, levels, buffer);
        for (int level = 0; level < levels; ++level)
            EXPECT_EQ(nearest_level(back[level], levels), level) << name_of(format);
    }
}

TEST(Orientation, MirrorsAndThenTurnsClockwise)
{
    Image picture(3, 2);
    picture.pixels = {1, 2, 3, 4, 5, 6};
    const auto turned = [&](Orientation orientation) {
        Image glass = orientation.swaps_axes() ? Image(2, 3) : Image(3, 2);
        orient(picture, orientation, glass);
        return glass.pixels;
    };
    EXPECT_EQ(turned({0, false}), (Grays{1, 2, 3, 4, 5, 6}));
    EXPECT_EQ(turned({90, false}), (Grays{4, 1, 5, 2, 6, 3}));
    EXPECT_EQ(turned({180, false}), (Grays{6, 5, 4, 3, 2, 1}));
    EXPECT_EQ(turned({270, false}), (Grays{3, 6, 2, 5, 1, 4}));
    EXPECT_EQ(turned({0, true}), (Grays{3, 2, 1, 6, 5, 4}));
    EXPECT_EQ(turned({90, true}), (Grays{6, 3, 5, 2, 4, 1}));
    EXPECT_EQ(turned({180, true}), (Grays{4, 5, 6, 1, 2, 3}));
    EXPECT_EQ(turned({270, true}), (Grays{1, 4, 2, 5, 3, 6}));
}

} // namespace lcdfb::pixel
