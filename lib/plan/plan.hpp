#pragma once

#include "base/types.hpp"
#include "pixel/image.hpp"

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
};

} // namespace lcdfb::plan
