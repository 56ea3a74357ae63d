#pragma once

#include "pixel/image.hpp"

#include <array>
#include <cstdint>
#include <span>

namespace lcdfb::plan {

/// Describes a chip's RAM as a ring of lines. The glass shows consecutive lines of the ring, and
/// the hardware scroll chooses the line at which they start.
struct Ring {
    static constexpr int most_lines = 160; ///< controller::check() refuses taller RAM.

    int left = 0; ///< The visible columns.
    int width = 0;
    int step = 1;  ///< The start can move only by multiples of this many lines.
    int start = 0; ///< The line at the top of the glass now.
};

struct ScrollCandidates {
    std::array<int, 2> starts{};
    std::size_t count = 0;

    std::span<const int> all() const { return {starts.data(), count}; }
};

/// Returns the start lines at which the `held` ring already shows most of `wanted`, best first. It
/// returns none if the present start is as good. Both images hold gray levels. Lines are compared
/// in strips, so that a fixed side bar does not hide a scroll. The caller must still compare the
/// costs of the candidates.
ScrollCandidates likely_scrolls(const pixel::Image& held, const pixel::Image& wanted, Ring ring);

} // namespace lcdfb::plan
