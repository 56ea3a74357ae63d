#pragma once

#include "support/daemon.hpp"

#include <gtest/gtest.h>

namespace lcdfb::test {

/// The 128x64 glass of the ST7565R, with these areas dark.
inline pixel::Image dark_in(std::initializer_list<pixel::Rect> areas)
{
    pixel::Image image(128, 64);
    for (const pixel::Rect& area : areas) {
        for (int y = area.y; y < area.bottom(); ++y)
            std::fill_n(&image.at(area.x, y), area.width, pixel::black);
    }
    return image;
}

inline testing::AssertionResult shows(const Daemon& daemon, const pixel::Image& expected,
                                      const std::string& panel = "st7565r")
{
    const std::string wrong = difference(daemon.glass(panel), expected);
    return wrong.empty() ? testing::AssertionSuccess() : testing::AssertionFailure() << wrong;
}

inline bool comes_to_show(const Daemon& daemon, const pixel::Image& expected)
{
    return eventually([&] { return static_cast<bool>(shows(daemon, expected)); });
}

} // namespace lcdfb::test
