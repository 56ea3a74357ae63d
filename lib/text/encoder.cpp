#include "text/encoder.hpp"

#include "base/unicode.hpp"
#include "text/fallback.hpp"
#include "text/font.hpp"
#include "text/glyph_allocator.hpp"
#include "text/rom.hpp"

namespace lcdfb::text {
namespace {

// These codes are the same as in ASCII in every ROM.
constexpr std::uint8_t blank_code = ' ';
constexpr std::uint8_t unknown_code = '?';

// What it costs to show a character without a slot, counted in wrong dots.
constexpr int unconfirmed_penalty = 2;
constexpr int stand_in_penalty = 20;
constexpr int unknown_penalty = cell_width * cell_height;

/// What a cell asks for.
struct Need {
    std::uint8_t code = blank_code; ///< The best that the ROM can do.
    Glyph glyph{};                  ///< Blank if the ROM will do.
    int penalty = 0;                ///< 0 for dots, which any near glyph may serve.
    int error = 1;                  ///< A slot has to be nearer than this many dots to serve.
};

/// The tops of a graph's columns, and the full block.
bool is_level(char32_t character)
{
    return character >= U'▁' && character <= U'█';
}

int penalty_without(char32_t character)
{
    constexpr std::u32string_view bar_ends_and_strokes = U"▏▎▌▊▐▀\U0001FB80\U0001FB82";
    if (is_ligature(character))
        return urgent_penalty;
    if (plain_of_inverse(character) ||
        bar_ends_and_strokes.find(character) != std::u32string_view::npos)
        return exact_penalty;
    return stand_in_penalty;
}

Need need_of_character(Charset charset, int rows, char32_t character)
{
    if (is_control(character))
        return {};
    character = usual_form(character);
    const std::optional<RomCode> own = find_in_rom(charset, character);
    if (own && own->confirmed)
        return {own->code};

    const Glyph glyph = built_in_glyph(character, rows).value_or(Glyph{});
    if (own)
        return {own->code, glyph, unconfirmed_penalty};
    for (auto plainer = stand_in(character); plainer; plainer = stand_in(*plainer)) {
        const std::optional<RomCode> found = find_in_rom(charset, *plainer);
        // A graph alone can fill all the slots. When other shapes need slots too, the graph uses
        // the nearest heights that it can get.
        if (found && is_level(character))
            return {found->code, glyph, 0,
                    distance(glyph, built_in_glyph(*plainer, rows).value_or(Glyph{}))};
        if (found)
            return {found->code, glyph, penalty_without(character)};
    }
    return {unknown_code, glyph, unknown_penalty};
}

Need need_of(Charset charset, int rows, const Cell& cell)
{
    if (cell.character != Cell::no_character)
        return need_of_character(charset, rows, cell.character);
    Need need{blank_code, cell.dots};
    for (std::uint8_t& row : need.glyph)
        row &= (1 << cell_width) - 1;
    std::fill(need.glyph.begin() + rows, need.glyph.end(), 0);
    need.error = distance(need.glyph, Glyph{});
    return need;
}

std::uint8_t code_for(const Need& need, const CharacterRam& ram, std::bitset<glyph_slots> usable)
{
    std::uint8_t code = need.code;
    int error = need.error;
    for (std::uint8_t slot = 0; slot < glyph_slots; ++slot) {
        if (const int off = distance(need.glyph, ram.glyphs[slot]); usable[slot] && off < error) {
            code = slot;
            error = off;
        }
    }
    return code;
}

std::bitset<glyph_slots> slots_shown(const CharacterRam& ram)
{
    std::bitset<glyph_slots> shown;
    for (const std::uint8_t code : ram.codes) {
        if (code < first_rom_code)
            shown[code % glyph_slots] = true;
    }
    return shown;
}

} // namespace

void encode(Charset charset, std::span<const Cell> cells, const CharacterRam& held,
            CharacterRam& wanted, int rows)
{
    // Reads the font now, not in the middle of some later frame.
    [[maybe_unused]] static const auto font_is_read = built_in_glyph(U' ');

    std::array<Need, max_cells> needs;
    GlyphAllocator allocator;
    for (std::size_t i = 0; i < cells.size(); ++i) {
        const Need& need = needs.at(i) = need_of(charset, rows, cells[i]);
        if (need.glyph == Glyph{})
            continue;
        if (need.penalty > 0)
            allocator.ask_exactly(need.glyph, need.penalty);
        else
            allocator.ask_roughly(need.glyph, need.error);
    }

    wanted.glyphs = held.glyphs;
    const auto usable = allocator.award(wanted.glyphs, slots_shown(held));
    const auto of_dots = allocator.slots_of_dots();
    for (std::size_t i = 0; i < cells.size(); ++i)
        wanted.codes.at(i) = code_for(needs[i], wanted, needs[i].penalty > 0 ? usable : of_dots);
}

bool rom_lacks(Charset charset, char32_t character)
{
    return need_of_character(charset, cell_height, character).penalty == unknown_penalty;
}

std::vector<Cell> decode(Charset charset, const CharacterRam& ram)
{
    std::vector<Cell> cells;
    cells.reserve(ram.codes.size());
    for (const std::uint8_t code : ram.codes)
        cells.push_back(code < first_rom_code
                            ? Cell{Cell::no_character, ram.glyphs[code % glyph_slots]}
                            : Cell{rom_character(charset, code)});
    return cells;
}

} // namespace lcdfb::text
