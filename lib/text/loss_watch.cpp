#include "text/loss_watch.hpp"

#include "base/unicode.hpp"
#include "text/encoder.hpp"
#include "text/fallback.hpp"
#include "text/font.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <set>
#include <utility>

namespace lcdfb::text {
namespace {

/// Each different character beyond ASCII that has no glyph of the program's own, in rising order.
std::u32string special_characters(std::u32string_view cells, const HasGlyph& has_glyph)
{
    std::set<char32_t> found;
    for (const char32_t character : cells) {
        if (character > U'~' && !(has_glyph && has_glyph(character)))
            found.insert(character);
    }
    return {found.begin(), found.end()};
}

bool has_no_shape_anywhere(char32_t character)
{
    constexpr std::array charsets{Charset::ks0073, Charset::hd44780_a00, Charset::hd44780_a02,
                                  Charset::st7066_0b};
    return !built_in_glyph(character) &&
           std::ranges::all_of(charsets, [&](Charset each) { return rom_lacks(each, character); });
}

/// The first of the `doubtful` characters that is lost.
std::optional<char32_t> first_lost(const LossWatch::Sent& sent, std::u32string_view doubtful,
                                   const LossWatch::ReadGlass& read_glass)
{
    const auto is_doubtful = [&](char32_t each) { return doubtful.find(each) != doubtful.npos; };
    for (const char32_t character : sent.cells) {
        if (is_doubtful(character) && has_no_shape_anywhere(character))
            return character;
    }

    const std::vector<std::string> glass = read_glass();
    for (std::size_t i = 0; i < sent.cells.size(); ++i) {
        const std::size_t row = sent.top + i / sent.columns;
        const std::size_t column = sent.left + i % sent.columns;
        if (is_doubtful(sent.cells[i]) && row < glass.size() &&
            decode_utf8(glass[row]).find(U'?', column) == column)
            return sent.cells[i];
    }
    return std::nullopt;
}

std::string describe_loss(char32_t character)
{
    character = plain_of_inverse(character).value_or(character);
    const std::string name = name_character(character);
    if (built_in_glyph(character))
        return fmt::format("{} shows as '?', since the panel's {} slots for special shapes are "
                           "taken; show fewer different ones at a time",
                           name, glyph_slots);
    return fmt::format("{} shows as '?', since this character panel has no shape for it; write it "
                       "in other letters, or use a graphic panel",
                       name);
}

} // namespace

std::optional<std::string> LossWatch::check(const Sent& sent, const ReadGlass& read_glass,
                                            const HasGlyph& has_glyph)
{
    if (has_warned_)
        return std::nullopt;
    std::u32string special = special_characters(sent.cells, has_glyph);
    if (std::exchange(checked_, special) == special)
        return std::nullopt;
    std::erase_if(special, [](char32_t each) { return !rom_lacks(Charset::ascii, each); });
    if (special.empty())
        return std::nullopt;

    const std::optional<char32_t> lost = first_lost(sent, special, read_glass);
    has_warned_ = lost.has_value();
    return lost ? std::optional(describe_loss(*lost)) : std::nullopt;
}

} // namespace lcdfb::text
