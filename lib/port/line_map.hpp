#pragma once

#include "port/board.hpp"

#include <utility>
#include <vector>

namespace lcdfb::port {

/// Translates a caller's line masks into the masks of one GPIO request. The request may hold only
/// some of the caller's lines, and in another order.
class LineMap {
public:
    void add(std::size_t ours, std::size_t in_request)
    {
        lines_ |= LineMask{1} << ours;
        if (ours == in_request)
            unmoved_ |= LineMask{1} << ours;
        else
            moved_.emplace_back(LineMask{1} << ours, LineMask{1} << in_request);
    }

    /// Those of the caller's lines that the request holds.
    LineMask lines() const { return lines_; }

    /// Converts a mask of the caller's lines to a mask of the request's lines.
    LineMask translate(LineMask mask) const
    {
        LineMask translated = mask & unmoved_;
        for (const auto& [here, there] : moved_)
            translated |= (mask & here) != 0 ? there : 0;
        return translated;
    }

private:
    LineMask lines_ = 0;
    LineMask unmoved_ = 0;
    std::vector<std::pair<LineMask, LineMask>> moved_;
};

} // namespace lcdfb::port
