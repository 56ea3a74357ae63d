#include "draw/test_card.hpp"

#include "pixel/quantise.hpp"
#include "text/font.hpp"

#include <gmock/gmock.h>

#include <numeric>

namespace lcdfb::draw {
namespace {

TEST(TestCard, HasABorderOfOneDotAtAnySize)
{
    for (const auto& [width, height] :
         {std::pair{128, 64}, {64, 128}, {192, 32}, {32, 192}, {5, 5}}) {
        const pixel::Image card = test_card(width, height, 2);
        for (int y = 0; y < height; ++y) {
            for (int x = 0; x < width; ++x) {
                const int from_edge = std::min({x, y, width - 1 - x, height - 1 - y});
                if (from_edge < 2) {
                    ASSERT_EQ(card.at(x, y), from_edge == 0 ? pixel::black : pixel::white);
                }
            }
        }
    }
}

TEST(TestCard, MarksOnlyTheTopLeftCorner)
{
    const pixel::Image card = test_card(128, 64, 2);
    EXPECT_EQ(card.at(3, 3), pixel::black);
    EXPECT_EQ(card.at(124, 3), pixel::white);
}

TEST(TestCard, HasEveryGrayInOrder)
{
    const pixel::Image card = test_card(160, 160, 32);
    std::vector<int> steps;
    for (int x = 3; x < 157; ++x)
        steps.push_back(pixel::nearest_level(card.at(x, 150), 32));
    steps.erase(std::unique(steps.begin(), steps.end()), steps.end());
    std::vector<int> expected(32);
    std::iota(expected.rbegin(), expected.rend(), 0);
    EXPECT_EQ(steps, expected);
}

TEST(TestCard, IsLitOnBlackPaperWithTheGraysInTheSameOrder)
{
    const pixel::Image on_white = test_card(256, 64, 16);
    const pixel::Image on_black = test_card(256, 64, 16, pixel::black);
    for (int y = 0; y < 40; ++y) {
        for (int x = 0; x < 256; ++x)
            ASSERT_EQ(on_black.at(x, y), pixel::white - on_white.at(x, y));
    }
    EXPECT_TRUE(std::equal(on_black.row(55) + 3, on_black.row(55) + 253, on_white.row(55) + 3));
}

bool has_writing(const pixel::Image& card, std::string_view words)
{
    const auto is_at = [&](int left, int top) {
        for (int x = 0; x < 6 * std::ssize(words); ++x) {
            const text::Glyph glyph = text::built_in_glyph(words[x / 6]).value_or(text::Glyph{});
            for (int y = 0; y < text::cell_height; ++y) {
                if ((card.at(left + x, top + y) == pixel::black) !=
                    ((glyph[y] << x % 6 & 0x10) != 0))
                    return false;
            }
        }
        return true;
    };
    for (int top = 0; top + text::cell_height < card.height; ++top) {
        for (int left = 0; left + 6 * std::ssize(words) < card.width; ++left) {
            if (is_at(left, top))
                return true;
        }
    }
    return false;
}

TEST(TestCard, HasAllItsWritingOnSmallGlass)
{
    for (const auto& [width, height] :
         {std::pair{64, 48}, {72, 40}, {84, 48}, {128, 32}, {64, 128}, {256, 64}}) {
        const pixel::Image card = test_card(width, height, 2);
        const std::string size = std::to_string(width) + 'x' + std::to_string(height);
        EXPECT_TRUE(has_writing(card, "TOP")) << size;
        EXPECT_TRUE(has_writing(card, size)) << size;
    }
}

TEST(TestCard, NumbersTheRowsOfACharacterPanelAndMarksItsRom)
{
    EXPECT_THAT(character_test_card(8, 2), testing::ElementsAre(U"1█ABCD█1", U"2█ROM\uFDD0█2"));
    EXPECT_THAT(character_test_card(16, 1), testing::ElementsAre(U"1█ABCDEF ROM \uFDD0█1"));
    EXPECT_THAT(character_test_card(2, 1), testing::ElementsAre(U"11"));
}

} // namespace
} // namespace lcdfb::draw
