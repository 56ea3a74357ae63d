#pragma once

#include "text/encoder.hpp"

#include <bitset>

namespace lcdfb::text {

/// More than any character controller has RAM for.
constexpr std::size_t max_cells = 160;

/// For a cell that is of no use unless it is exact, such as the end of a bar.
constexpr int exact_penalty = 200;
/// More than all other cells together can cost. It wins even a slot that is on the glass.
constexpr int urgent_penalty = max_cells * exact_penalty + 1;

/// How many dots differ.
int distance(const Glyph& one, const Glyph& other);

/// Decides which of the glyphs that a frame asks for get the slots.
class GlyphAllocator {
public:
    /// For a character, which costs `penalty` wrong dots if it has to do without.
    void ask_exactly(const Glyph& glyph, int penalty);
    /// For dots, which make do with the nearest dots that win. A letter would be read as one.
    /// With no slot at all, `error` dots are wrong.
    void ask_roughly(const Glyph& glyph, int error);

    /// Puts the winners in `glyphs`, which holds what the chip has now, and returns their slots.
    /// `shown` are the slots that are on the glass.
    std::bitset<glyph_slots> award(std::array<Glyph, glyph_slots>& glyphs,
                                   std::bitset<glyph_slots> shown);
    /// Those of the awarded slots that ask_roughly() asked for.
    std::bitset<glyph_slots> slots_of_dots() const;

private:
    struct Entry {
        Glyph glyph;
        int penalty;
        int rough_cells;
        int error_without_slot;
    };

    std::span<Entry> entries() { return {entries_.data(), count_}; }
    Entry& enter(const Glyph& glyph);
    bool has_won(const Entry& entry) const;
    bool improve(int slot);

    std::array<Entry, max_cells> entries_;
    std::size_t count_ = 0;
    std::array<const Entry*, glyph_slots> winners_{};
};

} // namespace lcdfb::text
