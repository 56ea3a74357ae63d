#pragma once

#include "text/encoder.hpp"

#include <bitset>

namespace lcdfb::text {

/// No character controller has RAM for more cells than this.
constexpr std::size_t max_cells = 160;

/// The penalty for a cell that is useless unless it is exact, such as the end of a bar.
constexpr int exact_penalty = 200;
/// A penalty that outweighs all other cells together. It even wins a slot that is on show.
constexpr int urgent_penalty = max_cells * exact_penalty + 1;

/// How many dots differ.
int distance(const Glyph& one, const Glyph& other);

/// Decides which glyphs get a character panel's 8 slots, when a frame asks for more. It tries to
/// leave as few wrong dots as it can.
class GlyphAllocator {
public:
    /// Asks for a character's glyph. Going without a slot counts as `penalty` wrong dots.
    void ask_exactly(const Glyph& glyph, int penalty);
    /// Asks for a pattern of dots. A pattern without a slot borrows the nearest pattern that has
    /// one, but never a letter, which people would read. With nothing to borrow, `error` dots are
    /// wrong.
    void ask_roughly(const Glyph& glyph, int error);

    /// Puts the winners in `glyphs`, which holds what the chip has now, and returns their slots.
    /// `shown` are the slots that are on the glass.
    std::bitset<glyph_slots> award(std::array<Glyph, glyph_slots>& glyphs,
                                   std::bitset<glyph_slots> shown);
    /// The slots that went to patterns from ask_roughly().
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
