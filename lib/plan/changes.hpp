#pragma once

#include "pixel/image.hpp"

#include <array>
#include <bit>
#include <cstdint>
#include <numeric>
#include <span>

namespace lcdfb::plan {

/// A set of bits that says which units of one row of RAM have to be written.
struct RowMask {
    static constexpr int capacity = 192; ///< controller::check() refuses wider RAM.
    std::array<std::uint64_t, capacity / 64> words{};

    void set(int unit) { words[unit / 64] |= std::uint64_t{1} << unit % 64; }
    bool any() const { return std::reduce(words.begin(), words.end(), 0ULL, std::bit_or()) != 0; }
    bool operator==(const RowMask&) const = default;

    RowMask& operator|=(const RowMask& other)
    {
        for (std::size_t i = 0; i < words.size(); ++i)
            words[i] |= other.words[i];
        return *this;
    }

    /// Calls `visit(begin, end)` for each run of set units, from the left.
    template <typename Visitor>
    void for_each_run(Visitor visit) const
    {
        int begin = 0;
        bool inside = false;
        for (int i = 0; i < std::ssize(words); ++i) {
            std::uint64_t edges = words[i] ^ (words[i] << 1 | (inside ? 1 : 0));
            for (; edges != 0; edges &= edges - 1, inside = !inside) {
                const int unit = 64 * i + std::countr_zero(edges);
                if (inside)
                    visit(begin, unit);
                begin = unit;
            }
        }
        if (inside)
            visit(begin, capacity);
    }
};

using Changes = std::span<const RowMask>;

/// Compares two RAMs of the same size, and fills one mask of `changes` for each row. A unit has 1
/// to 4 bytes.
void find_changes(const pixel::Image& held, const pixel::Image& wanted, int unit_bytes,
                  std::span<RowMask> changes);

} // namespace lcdfb::plan
