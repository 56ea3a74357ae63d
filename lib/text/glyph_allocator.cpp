#include "text/glyph_allocator.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace lcdfb::text {
namespace {

using Slots = std::bitset<glyph_slots>;

/// Every slot, those in `first` before the others.
std::array<int, glyph_slots> slots_starting_with(Slots first)
{
    std::array<int, glyph_slots> order{};
    std::size_t front = 0;
    std::size_t back = first.count();
    for (int slot = 0; slot < glyph_slots; ++slot)
        order[first[slot] ? front++ : back++] = slot;
    return order;
}

} // namespace

int distance(const Glyph& one, const Glyph& other)
{
    return std::popcount(std::bit_cast<std::uint64_t>(one) ^ std::bit_cast<std::uint64_t>(other));
}

void GlyphAllocator::ask_exactly(const Glyph& glyph, int penalty)
{
    enter(glyph).penalty += penalty;
}

void GlyphAllocator::ask_roughly(const Glyph& glyph, int error)
{
    Entry& entry = enter(glyph);
    ++entry.rough_cells;
    entry.error_without_slot = std::max(entry.error_without_slot, error);
}

Slots GlyphAllocator::award(std::array<Glyph, glyph_slots>& glyphs, Slots shown)
{
    // The glyphs that the chip holds start as the winners, so a still frame stays still. A
    // character that is on show gives way only to an urgent one, since the reader would see it turn
    // into another.
    Slots safe;
    for (const int slot : slots_starting_with(shown)) {
        for (const Entry& entry : entries()) {
            if (entry.glyph == glyphs[slot] && !has_won(entry)) {
                winners_[slot] = &entry;
                safe[slot] = shown[slot] && entry.penalty > 0;
            }
        }
    }
    const auto holders = winners_;

    for (const int slot : slots_starting_with(~shown)) {
        if (holders[slot] == nullptr)
            improve(slot);
    }
    if (std::ranges::any_of(entries(), [&](const Entry& entry) {
            return entry.penalty >= urgent_penalty && !has_won(entry);
        }))
        safe.reset();
    for (bool improved = count_ > glyph_slots; improved;) {
        improved = false;
        for (int slot = 0; slot < glyph_slots; ++slot)
            improved |= !safe[slot] && improve(slot);
    }

    // An entry that lost its slot and won another goes back to where the chip has it.
    for (int slot = 0; slot < glyph_slots; ++slot) {
        const auto moved = std::find(winners_.begin(), winners_.end(), holders[slot]);
        if (holders[slot] != nullptr && moved != winners_.end())
            std::swap(*moved, winners_[slot]);
    }

    Slots used;
    for (int slot = 0; slot < glyph_slots; ++slot) {
        used[slot] = winners_[slot] != nullptr;
        if (used[slot])
            glyphs[slot] = winners_[slot]->glyph;
    }
    return used;
}

Slots GlyphAllocator::slots_of_dots() const
{
    Slots slots;
    for (int slot = 0; slot < glyph_slots; ++slot)
        slots[slot] = winners_[slot] != nullptr && winners_[slot]->rough_cells > 0;
    return slots;
}

GlyphAllocator::Entry& GlyphAllocator::enter(const Glyph& glyph)
{
    for (Entry& entry : entries()) {
        if (entry.glyph == glyph)
            return entry;
    }
    return entries_.at(count_++) = {glyph, 0, 0, 0};
}

bool GlyphAllocator::has_won(const Entry& entry) const
{
    return std::find(winners_.begin(), winners_.end(), &entry) != winners_.end();
}

/// Gives `slot` to the entry that improves the picture most, and leaves the other slots alone.
/// Returns whether the slot changed hands, which happens only if the error gets smaller.
bool GlyphAllocator::improve(int slot)
{
    const Entry* const holder = std::exchange(winners_[slot], nullptr);

    std::array<int, max_cells> errors;
    for (std::size_t i = 0; i < count_; ++i) {
        errors[i] = entries_[i].error_without_slot;
        for (const Entry* winner : winners_) {
            if (winner != nullptr && winner->rough_cells > 0)
                errors[i] = std::min(errors[i], distance(entries_[i].glyph, winner->glyph));
        }
    }
    const auto gain_of = [&](const Entry& entry) {
        int gain = entry.penalty;
        for (std::size_t i = 0; i < count_ && entry.rough_cells > 0; ++i)
            gain += entries_[i].rough_cells *
                    std::max(0, errors[i] - distance(entries_[i].glyph, entry.glyph));
        return gain;
    };

    const Entry* best = holder;
    int best_gain = holder != nullptr ? gain_of(*holder) : 0;
    for (const Entry& entry : entries()) {
        if (const int gain = has_won(entry) ? 0 : gain_of(entry); gain > best_gain) {
            best = &entry;
            best_gain = gain;
        }
    }
    winners_[slot] = best;
    return best != holder;
}

} // namespace lcdfb::text
