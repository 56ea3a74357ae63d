#pragma once

#include "base/types.hpp"
#include "pixel/image.hpp"

#include <algorithm>
#include <vector>

/// Finds the cheapest writes that turn a chip's present RAM into the wanted RAM. A RAM is an Image
/// of bytes. Positions count in units, and a unit is the smallest block that can be written.
namespace lcdfb::plan {

/// The regions of RAM to write for one update, and the bus time that writing them takes.
struct Plan {
    std::vector<pixel::Rect> regions; ///< In the order to write them.
    Duration cost{};

    void clear()
    {
        regions.clear();
        cost = {};
    }

    /// Reorders the regions to save address bytes. It moves a region forward, to follow an earlier
    /// region with a similar address, if that costs no more in total. `jump(from, to)` returns the
    /// cost of moving the chip's address from one region to another.
    template <typename Jump>
    void bring_neighbours_together(Jump jump)
    {
        constexpr std::ptrdiff_t reach = 8;
        for (auto from = regions.begin(); regions.end() - from > 2; ++from) {
            const auto next = from + 1;
            const Duration as_it_is = jump(*from, *next);
            for (auto other = next + 1; other != regions.end() && other - next <= reach; ++other) {
                const Duration shortcut = as_it_is - jump(*from, *other);
                if (shortcut <= Duration{})
                    continue;
                Duration saving = shortcut + jump(other[-1], *other) - jump(*other, *next);
                if (other + 1 != regions.end())
                    saving += jump(*other, other[1]) - jump(other[-1], other[1]);
                if (saving >= Duration{}) {
                    std::rotate(next, other, other + 1);
                    cost -= saving;
                    break;
                }
            }
        }
    }
};

} // namespace lcdfb::plan
