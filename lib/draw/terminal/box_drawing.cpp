#include "draw/terminal/box_drawing.hpp"

#include <array>
#include <string_view>

namespace lcdfb::draw {
namespace {

constexpr char32_t first_line = U'─';
constexpr char32_t first_block = U'▀';

/// The arms of each character from U+2500: up, right, down and left. An arm is light, heavy, double
/// or absent. Dashes count as whole lines, and arcs as corners. The diagonals are left to the font.
constexpr std::string_view line_arms = ".l.l .h.h l.l. h.h. .l.l .h.h l.l. h.h. " // ─ ━ │ ┃ ┄ ┅ ┆ ┇
                                       ".l.l .h.h l.l. h.h. .ll. .hl. .lh. .hh. " // ┈ ┉ ┊ ┋ ┌ ┍ ┎ ┏
                                       "..ll ..lh ..hl ..hh ll.. lh.. hl.. hh.. " // ┐ ┑ ┒ ┓ └ ┕ ┖ ┗
                                       "l..l l..h h..l h..h lll. lhl. hll. llh. " // ┘ ┙ ┚ ┛ ├ ┝ ┞ ┟
                                       "hlh. hhl. lhh. hhh. l.ll l.lh h.ll l.hl " // ┠ ┡ ┢ ┣ ┤ ┥ ┦ ┧
                                       "h.hl h.lh l.hh h.hh .lll .llh .hll .hlh " // ┨ ┩ ┪ ┫ ┬ ┭ ┮ ┯
                                       ".lhl .lhh .hhl .hhh ll.l ll.h lh.l lh.h " // ┰ ┱ ┲ ┳ ┴ ┵ ┶ ┷
                                       "hl.l hl.h hh.l hh.h llll lllh lhll lhlh " // ┸ ┹ ┺ ┻ ┼ ┽ ┾ ┿
                                       "hlll llhl hlhl hllh hhll llhh lhhl hhlh " // ╀ ╁ ╂ ╃ ╄ ╅ ╆ ╇
                                       "lhhh hlhh hhhl hhhh .l.l .h.h l.l. h.h. " // ╈ ╉ ╊ ╋ ╌ ╍ ╎ ╏
                                       ".d.d d.d. .dl. .ld. .dd. ..ld ..dl ..dd " // ═ ║ ╒ ╓ ╔ ╕ ╖ ╗
                                       "ld.. dl.. dd.. l..d d..l d..d ldl. dld. " // ╘ ╙ ╚ ╛ ╜ ╝ ╞ ╟
                                       "ddd. l.ld d.dl d.dd .dld .ldl .ddd ld.d " // ╠ ╡ ╢ ╣ ╤ ╥ ╦ ╧
                                       "dl.l dd.d ldld dldl dddd .ll. ..ll l..l " // ╨ ╩ ╪ ╫ ╬ ╭ ╮ ╯
                                       "ll..                ...l l... .l.. ..l. " // ╰ ╱ ╲ ╳ ╴ ╵ ╶ ╷
                                       "...h h... .h.. ..h. .h.l l.h. .l.h h.l. " // ╸ ╹ ╺ ╻ ╼ ╽ ╾ ╿
    ;

/// Empty unless the character is made of lines.
std::string_view arms_of(char32_t character)
{
    if (character < first_line || character >= first_block)
        return {};
    const std::string_view arms = line_arms.substr((character - first_line) * 5, 4);
    return arms.front() == ' ' ? std::string_view() : arms;
}

/// Fills the band from the middle of the cell to one of its sides.
void fill_arm(pixel::Image& cell, std::size_t side, int thickness, std::uint8_t gray)
{
    const pixel::Rect middle{(cell.width - thickness) / 2, (cell.height - thickness) / 2, thickness,
                             thickness};
    const std::array<pixel::Rect, 4> ends{{{middle.x, 0, thickness, 1},
                                           {cell.width - 1, middle.y, 1, thickness},
                                           {middle.x, cell.height - 1, thickness, 1},
                                           {0, middle.y, 1, thickness}}};
    fill(cell, bounding_box(middle, ends.at(side)), gray);
}

void draw_arms(std::string_view arms, pixel::Image& cell)
{
    const int light = std::max(1, cell.width / 8);
    const auto fill_each = [&](char kind, int thickness, std::uint8_t gray) {
        for (std::size_t side = 0; side < arms.size(); ++side) {
            if (arms[side] == kind)
                fill_arm(cell, side, thickness, gray);
        }
    };
    // A double line is a wide one with its middle taken out, which also opens the junctions.
    fill_each('d', 3 * light, pixel::black);
    fill_each('d', light, pixel::white);
    fill_each('h', 2 * light, pixel::black);
    fill_each('l', light, pixel::black);
}

/// Fills a part of the cell that is given in eighths of its sides.
void fill_eighths(pixel::Image& cell, pixel::Rect part)
{
    const auto dots = [](int eighths, int side) {
        // Even one eighth shows in a small cell.
        const int rounded = (eighths * side + 4) / 8;
        return eighths % 8 == 0 ? rounded : std::max(1, std::min(rounded, side - 1));
    };
    const int x = dots(part.x, cell.width);
    const int y = dots(part.y, cell.height);
    fill(cell, {x, y, dots(part.right(), cell.width) - x, dots(part.bottom(), cell.height) - y},
         pixel::black);
}

/// False for a character that is no solid block.
bool draw_block(char32_t character, pixel::Image& cell)
{
    // A character's index here has a bit for each filled quarter, in reading order from the top
    // left.
    constexpr std::u32string_view by_quarters = U" ▘▝▀▖▌▞▛▗▚▐▜▄▙▟█";
    const std::size_t quarters = by_quarters.find(character);
    if (quarters != by_quarters.npos) {
        for (int i = 0; i < 4; ++i) {
            if ((quarters >> i & 1) != 0)
                fill_eighths(cell, {i % 2 * 4, i / 2 * 4, 4, 4});
        }
    } else if (character >= U'▁' && character <= U'▇') {
        const auto empty = static_cast<int>(U'█' - character);
        fill_eighths(cell, {0, empty, 8, 8 - empty});
    } else if (character >= U'▉' && character <= U'▏') {
        fill_eighths(cell, {0, 0, static_cast<int>(U'▐' - character), 8});
    } else {
        return false;
    }
    return true;
}

} // namespace

std::optional<pixel::Image> draw_box_character(char32_t character, int width, int height)
{
    pixel::Image cell(width, height);
    if (const std::string_view arms = arms_of(character); !arms.empty())
        draw_arms(arms, cell);
    else if (!draw_block(character, cell))
        return std::nullopt;
    return cell;
}

char32_t light_form(char32_t character)
{
    // A character's index here has a bit for each of its arms. A half line becomes a whole one.
    constexpr std::u32string_view by_arms = U" │─└││┌├─┘─┴┐┤┬┼";
    const std::string_view arms = arms_of(character);
    std::size_t place = 0;
    for (std::size_t side = 0; side < arms.size(); ++side)
        place |= arms[side] != '.' ? 1U << side : 0;
    return arms.empty() ? character : by_arms[place];
}

} // namespace lcdfb::draw
