#include "base/names.hpp"

#include <gtest/gtest.h>

namespace lcdfb {

TEST(Names, SuggestsTheNearestInAnyCase)
{
    EXPECT_EQ(suggest("Contarst", {"invert", "contrast", "rotate"}),
              "did you mean 'contrast'? Choose invert, contrast or rotate");
}

TEST(Names, OnlyListsTheChoicesWhenNoneIsClose)
{
    EXPECT_EQ(suggest("colour", {"invert", "rotate"}), "choose invert or rotate");
    EXPECT_EQ(suggest("x", {"e"}), "choose e");
}

} // namespace lcdfb
