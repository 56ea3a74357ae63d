#pragma once

#include "base/types.hpp"
#include "pixel/image.hpp"

#include <algorithm>
#include <vector>

/// The cheapest writes that turn one RAM into another. RAM is an Image of bytes; positions count
/// in units, the least that can be written.
namespace lcdfb::plan {

struct Plan {
    std::vector<pixel::Rect> regions; ///< In the order to write them.
    Duration cost{};

    void clear()
    {
        regions.clear();
        cost = {};
    }

    /// Regions can be written in any order. This begins with `first` and wraps around, if that
    /// saves. `enter(region)` prices a beginning, and `follow(before, region)` any other step.
    template <typename Enter, typename Follow>
    void try_starting_with(std::vector<pixel::Rect>::iterator first, Enter enter, Follow follow)
    {
        if (first == regions.begin() || first == regions.end())
            return;
        const Duration saving = enter(regions.front()) + follow(*(first - 1), *first) -
                                enter(*first) - follow(regions.back(), regions.front());
        if (saving > Duration{}) {
            std::rotate(regions.begin(), first, regions.end());
            cost -= saving;
        }
    }
};

} // namespace lcdfb::plan
