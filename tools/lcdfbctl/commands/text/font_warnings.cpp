#include "text/font_warnings.hpp"

#include "base/log.hpp"
#include "base/unicode.hpp"
#include "draw/fit.hpp"
#include "text/unicode.hpp"

#include <utility>

namespace lcdfb::commands {
namespace {

std::string_view font_advice(char32_t character)
{
    constexpr char32_t end_of_unifont = 0x20000;
    if (character >= end_of_unifont || !text::is_assigned(character))
        return "give a --font that has it";
    // These are kana, the usual Chinese characters, and Hangul. For them, WenQuanYi Micro Hei is
    // legible at smaller sizes than Unifont.
    for (const auto& [first, last] :
         {std::pair{U'ぁ', U'ゔ'}, {U'ァ', U'ヶ'}, {U'一', U'龥'}, {U'가', U'힣'}}) {
        if (character >= first && character <= last)
            return "install fonts-wqy-microhei";
    }
    return "install fonts-unifont";
}

void warn_of_missing(char32_t character, std::optional<int> better_size)
{
    if (better_size)
        log::warning(
            "no installed font has {} in this size; use --size {}, which needs no other font",
            name_character(character), *better_size);
    else
        log::warning("no installed font has {} in a size that fits; {}", name_character(character),
                     font_advice(character));
}

std::string grid_advice(const font::Font& font, int grid, int tallest_line)
{
    if (font.size() != font.spec().size)
        return fmt::format("put {} or a multiple of it in the font's name", grid);
    const int most = tallest_line / font::Font({font.spec().name, grid}).line_height();
    if (most == 0)
        return fmt::format("it needs size {}, which is too tall here, so choose a smaller font",
                           grid);
    return fmt::format("use --size {}, or another multiple of {}",
                       std::clamp(font.size() / grid, 1, most) * grid, grid);
}

} // namespace

void FontWarnings::check(const font::Font& font, const text::Lines& lines, int tallest_line)
{
    if (const std::optional<char32_t> missing = font.missing();
        missing && !std::exchange(said_missing_, true))
        warn_of_missing(*missing, draw::size_with_all(lines, font, tallest_line));
    if (const std::optional<int> grid = font.grid();
        grid && font.size() % *grid != 0 && !std::exchange(said_off_grid_, true))
        log::warning("the font is made of dots, which come out uneven or are lost at size {}; {}",
                     font.size(), grid_advice(font, *grid, tallest_line));
}

} // namespace lcdfb::commands
