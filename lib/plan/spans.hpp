#pragma once

#include "plan/changes.hpp"
#include "plan/plan.hpp"

namespace lcdfb::plan {

/// Where the chip would put the next data.
struct RamAddress {
    static constexpr int unknown = -1;

    int row = unknown;
    int column = unknown;
};

/// Says which command bytes are needed to move the chip's address.
struct Move {
    bool row = true;
    bool column_high = true;
    bool column_low = true;

    int bytes() const { return int{row} + int{column_high} + int{column_low}; }
};

/// How many command bytes a chip takes to set its address.
enum class Addressing {
    one_byte,
    two_bytes,
    three_bytes,
    /// The row and each nibble of the column have a byte of their own. Only the bytes that change
    /// are sent.
    by_nibble,
};

inline Move move_between(Addressing addressing, RamAddress from, RamAddress to)
{
    const bool new_row = from.row != to.row;
    if (addressing == Addressing::one_byte)
        return {false, false, true};
    if (addressing == Addressing::two_bytes)
        return {true, false, true};
    if (addressing == Addressing::three_bytes)
        return {};
    if (from.column == RamAddress::unknown)
        return {.row = new_row};
    return {new_row, from.column >> 4 != to.column >> 4, (from.column & 15) != (to.column & 15)};
}

/// The cost of writing spans to a chip. A span is a run of units in one row of RAM.
struct SpanModel {
    Addressing addressing = Addressing::three_bytes;
    int columns = 0;
    /// The cost of starting a span, indexed by the number of address bytes.
    std::array<Duration, 4> start{};
    Duration unit{};

    Duration jump(RamAddress from, RamAddress to) const
    {
        return start[move_between(addressing, from, to).bytes()];
    }

    /// Returns the chip's address after `span`. The column is unknown after the last column,
    /// because chips differ there.
    RamAddress after(const pixel::Rect& span) const
    {
        return {span.y, span.right() < columns ? span.right() : RamAddress::unknown};
    }
};

/// Plans spans that begin and end on changed units. No plan of such spans in RAM order is cheaper.
/// The first span is given a full address.
void plan_spans(Changes changes, const SpanModel& model, Plan& plan);

} // namespace lcdfb::plan
