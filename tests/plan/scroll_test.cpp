#include "plan/scroll.hpp"

#include <gtest/gtest.h>

#include <random>

namespace lcdfb::plan {
namespace {

using pixel::Image;

Image noise(int width, int height)
{
    std::mt19937 random(width);
    Image levels(width, height);
    for (std::uint8_t& level : levels.pixels)
        level = random() % 2;
    return levels;
}

Image seen_from(const Image& ring, int start, int height)
{
    Image seen(ring.width, height);
    for (int y = 0; y < height; ++y)
        std::copy_n(ring.row((start + y) % ring.height), ring.width, seen.row(y));
    return seen;
}

} // namespace

TEST(Scroll, FindsEveryDistanceDespiteAHeaderAndASideBar)
{
    const Image ring = noise(132, 64);
    for (int start = 1; start < 64; ++start) {
        Image wanted = seen_from(ring, start, 64);
        std::copy_n(ring.row(0), 10 * ring.width, wanted.row(0));
        for (int y = 0; y < 64; ++y)
            std::copy_n(ring.row(y) + 124, 8, wanted.row(y) + 124);

        const ScrollCandidates found = likely_scrolls(ring, wanted, {.left = 4, .width = 128});
        ASSERT_EQ(found.count, 1U);
        EXPECT_EQ(found.starts[0], start);
    }
}

TEST(Scroll, LooksIntoHiddenLines)
{
    const Image ring = noise(256, 64);
    const auto found = likely_scrolls(ring, seen_from(ring, 40, 32), {.width = 256, .start = 8});
    ASSERT_EQ(found.count, 1U);
    EXPECT_EQ(found.starts[0], 40);
}

TEST(Scroll, OffersNothingForAStillPictureOrBetweenSteps)
{
    const Image ring = noise(160, 160);
    EXPECT_EQ(likely_scrolls(ring, ring, {.width = 160}).count, 0U);
    EXPECT_EQ(likely_scrolls(ring, seen_from(ring, 6, 160), {.width = 160, .step = 4}).count, 0U);
}

} // namespace lcdfb::plan
