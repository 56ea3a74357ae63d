#include "text/fallback.hpp"

#include "text/unicode.hpp"

#include <algorithm>
#include <array>
#include <span>
#include <stdexcept>
#include <utility>

namespace lcdfb::text {
namespace {

/// Each character of `from` goes to the one at the same place in `to`.
struct Pairs {
    consteval Pairs(std::u32string_view from_characters, std::u32string_view to_characters)
        : from(from_characters), to(to_characters)
    {
        if (from.size() != to.size())
            throw std::length_error("unpaired character");
    }

    std::optional<char32_t> find(char32_t character) const
    {
        const std::size_t place = from.find(character);
        return place == from.npos ? std::nullopt : std::optional(to[place]);
    }

    std::u32string_view from;
    std::u32string_view to;
};

constexpr std::array look_alikes{
    Pairs{U"АВГЕЁКМНОПРСТФХІЇЈЅ", U"ABΓEËKMHOΠPCTΦXIÏJS"}, // Cyrillic
    Pairs{U"аеёорсухіїјѕ", U"aeëopcyxiïjs"},
    Pairs{U"ΑΒΕΖΗΙΚΜΝΟΡΤΥΧομ", U"ABEZHIKMNOPTYXoµ"}, // Greek
    Pairs{U"\u2126\u2206\u2211Đ⁰►◄↲♬❤∙⋅∕⁄", U"\u03a9ΔΣÐ°▶◀↵♫♥··//"},
    Pairs{U"\u00a0\u2007\u2009\u202f\u00ad‐‑‒–—―−⁃─━│", U"    -----------|"},
    Pairs{U"‘’‛ʻʼʹ′‚“”„‟″‹›", U"''''''',\"\"\"\"\"<>"},
    Pairs{U"✔✅🗸🗹✘✕✖❌☓⨯🗙🗴❎🗵🗷❗❕❢❓❔🚫⭐",
          U"✓✓✓✓✗✗✗✗✗✗✗✗☒☒☒!!!??⛔★"},
    Pairs{U"▍▋▉", U"▎▌▊"}, // Five dots cannot show eighths.
    Pairs{U"ヲァィゥェォャュョッーアイウエオカキクケコサシスセソタチ",
          U"ｦｧｨｩｪｫｬｭｮｯｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿﾀﾁ"},
    Pairs{U"ツテトナニヌネノハヒフヘホマミムメモヤユヨラリルレロワン",
          U"ﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝ"},
    Pairs{U"。「」『』、・･〜゛\u3099゜\u309aﾟヰヱヮヵヶ", U"｡｢｣｢｣､··~ﾞﾞ°°°ｲｴﾜｶｹ"},
};

/// Replacements for the characters that Unicode does not decompose, or decomposes into a shape that
/// is not the nearest.
constexpr std::array stand_ins{
    Pairs{U"`´ˆ˜¨˚¸¯\\~¦¡¢£¥§©«»¬®°µ¶·", U"''^~\"°,-/-|!cLYSC<>-RouP."},
    Pairs{U"ÆÐ×ØÞßæðøþ€№℃℉†‡‖‣", U"ADxOPβadopENCF++|▶"},
    Pairs{U"đĦħıĲĳĸĿŀŁłŉŊŋŒœŦŧ", U"dHhiIikLlLlnNnOoTt"},
    Pairs{U"ẞƏəƒǤǥƷʒƟɵƵƶȷꞐꞑ", U"SEefGgZzOoZzjNn"},
    Pairs{U"БҐДЄЖЗИЛУЦЧШЩЪЫЬЭЯ", U"6ΓΔE*3NΛYU4WWbbb3R"},
    Pairs{U"бвгґдєжзиклмнптфцчшщъыьэя", U"6BrrΔε*3ukΛMHnTΦu4wwbbb3R"},
    Pairs{U"ΓΔΘΛΠΣΦαβγδεζηθικνπρςστυφχψω", U"rAOAnEOaByde3nOikvnpsotuΦxΨw"},
    Pairs{U"←↑→↓▲▼▶◀●○■□◆◇•♥✓…≤≥≈≡｡｢｣､ｰﾞ", U"<^>v^v><*o█O*o·*v.<>~=.[],-\""},
    Pairs{U"▁▂▃▄▅▆▇█▀▔▐▕▏▎▌▊░▒▓", U"___████#█-█|||██.##"},
    Pairs{U"▖▗▘▝▙▚▛▜▞▟┌┐└┘├┤┬┴┼", U"..''█\\██/█+++++++++"},
    Pairs{U"\U0001FB82\U0001FB80♡☐☑▣▮", U"-=♥□■#|"},
    Pairs{U"⚠✗☒⚡⛔★☆", U"!x✗!!**"},
};

constexpr std::u32string_view ligatures = U"ÆæŒœĲĳÞþßẞŉ";
constexpr std::u32string_view voicing_marks = U"\u3099\u309a";
constexpr std::u32string_view superscripts = U"⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿ";
constexpr std::u32string_view superscripts_with_shapes = superscripts.substr(0, 4);
/// The two private planes have the inverse of each character of the first two planes.
constexpr char32_t first_inverse = 0xf0000;
constexpr char32_t end_of_unicode = 0x110000;
/// Below this, the built-in set has every character that Unicode would spell with several.
constexpr char32_t end_of_latin_extended_a = 0x180;

std::optional<char32_t> find_pair(std::span<const Pairs> table, char32_t character)
{
    for (const Pairs& pairs : table) {
        if (const auto found = pairs.find(character))
            return found;
    }
    return std::nullopt;
}

bool is_hiragana(char32_t character)
{
    return character >= U'ぁ' && character <= U'ゖ';
}

/// Spells a character with several. Empty if one cell is enough.
std::u32string spelt_out(char32_t character)
{
    if (character < end_of_latin_extended_a || character == U'…')
        return {};
    const Decomposition decomposition(character);
    std::u32string parts(decomposition.parts());
    if (voicing_marks.find(parts.back()) == voicing_marks.npos) {
        parts = compose(std::move(parts));
        std::erase_if(parts, is_mark);
    }
    return parts.size() > 1 ? parts : std::u32string();
}

/// An exponent needs a sign, since 10⁶ spelt as 106 would be another number.
std::u32string spell_exponent(std::u32string_view exponent)
{
    if (exponent.find_first_not_of(superscripts_with_shapes) == exponent.npos)
        return std::u32string(exponent);
    std::u32string cells = U"^";
    for (const char32_t character : exponent)
        cells += Decomposition(character).parts();
    return cells;
}

/// Whether the parts would merge with the number before them, as 1⅓ would in 11/3.
bool runs_together(std::u32string_view cells, std::u32string_view parts)
{
    const auto is_digit = [](char32_t character) { return character >= U'0' && character <= U'9'; };
    return !cells.empty() && is_digit(cells.back()) && is_digit(parts.front());
}

} // namespace

std::u32string spell_in_cells(std::u32string_view line)
{
    std::u32string cells;
    while (!line.empty()) {
        const std::u32string_view exponent = line.substr(0, line.find_first_not_of(superscripts));
        const char32_t character = line.front();
        const bool has_twin = character >= 0x80 && find_pair(look_alikes, character);
        if (!exponent.empty())
            cells += spell_exponent(exponent);
        else if (const std::u32string parts = spelt_out(character); !has_twin && !parts.empty())
            cells += runs_together(cells, parts) ? U' ' + parts : parts;
        else if (has_twin || !takes_no_room(character))
            cells += character;
        line.remove_prefix(std::max<std::size_t>(1, exponent.size()));
    }
    return cells;
}

char32_t usual_form(char32_t character)
{
    if (character < 0x80)
        return character;
    if (is_hiragana(character))
        character += U'ア' - U'あ';
    else if (is_full_width_form(character))
        character = Decomposition(character).parts().front();
    return find_pair(look_alikes, character).value_or(character);
}

std::optional<char32_t> stand_in(char32_t character)
{
    if (const auto plain = plain_of_inverse(character))
        return plain;
    if (const auto listed = find_pair(stand_ins, character))
        return listed;

    // Only letters can do without their marks: ≠ is not =.
    const Decomposition decomposition(character);
    const std::u32string_view parts = decomposition.parts();
    const bool is_accented = is_letter(character) && std::ranges::all_of(parts.substr(1), is_mark);
    if (parts.front() == character || is_half_width_form(character) ||
        (parts.size() > 1 && !is_accented))
        return std::nullopt;
    return usual_form(parts.front());
}

char32_t inverse_of(char32_t character)
{
    if (character == U' ' || character == U'█')
        return character == U' ' ? U'█' : U' ';
    return first_inverse + usual_form(character);
}

std::optional<char32_t> plain_of_inverse(char32_t character)
{
    if (character <= first_inverse + U' ' || character >= end_of_unicode)
        return std::nullopt;
    return character - first_inverse;
}

bool is_ligature(char32_t character)
{
    return ligatures.find(character) != ligatures.npos;
}

} // namespace lcdfb::text
