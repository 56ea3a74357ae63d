#include "sim/chips/character_rom.hpp"

#include "base/error.hpp"
#include "base/names.hpp"
#include "base/unicode.hpp"

#include <array>
#include <string>
#include <vector>

namespace lcdfb::sim {
namespace {

char32_t ks0073_rom(std::uint8_t code)
{
    // The ring at 0x80 serves as the degree sign, and the broken bar at 0xfe as the bar.
    static constexpr std::u32string_view rom = U"▶◀⏫⏬«»↖↗↙↘▲▼↵^ˇ█"
                                               U" !\"#¤%&'()*+,-./"
                                               U"0123456789:;<=>?"
                                               U"¡ABCDEFGHIJKLMNO"
                                               U"PQRSTUVWXYZÄÖÑÜ§"
                                               U"¿abcdefghijklmno"
                                               U"pqrstuvwxyzäöñüà"
                                               U"°¹²³⁴⁵⁶⁷⁸⁹½¼±≥≤µ"
                                               U"♪♫\U0001f514♥◆\ufffd「」“”()αεδ∞"
                                               U"@£$¥èéùìòÇ\ufffdØø\ufffdÅå"
                                               U"Δ¢ΦτλΩπΨΣΘΞ●ÆæßÉ"
                                               U"ΓΛΠΥ_ÈÊêçğŞşİı~◇"
                                               U"■\ufffd\ufffd\ufffd\ufffdƒ█▊▋▍▎₧□·↑→"
                                               U"↓←ÁÍÓÚÝáíóúýÔôŮů"
                                               U"ČĚŘŠŽčěřšž[\\]{|}";
    static_assert(rom.size() == 240);
    return rom[code - 0x10];
}

/// This table agrees with those of RPLCD and luma.lcd, except that they use other Unicode
/// characters for a few symbols.
char32_t hd44780_rom_a00(std::uint8_t code)
{
    static constexpr std::u32string_view symbols = U"°αäβεµσρg√\ufffdjˣ¢£ñö"
                                                   U"pqθ∞ΩüΣπ\ufffdy千万円÷ █";
    constexpr int first_symbol = 0xdf;
    constexpr int first_katakana = 0xa1;
    static_assert(symbols.size() == 0x100 - first_symbol);

    if (code >= first_symbol)
        return symbols[code - first_symbol];
    if (code >= first_katakana)
        return U'｡' + (code - first_katakana);
    if (code == 0x5c)
        return U'¥';
    if (code == 0x7e)
        return U'→';
    if (code == 0x7f)
        return U'←';
    return code > 0x20 && code < 0x80 ? code : U' ';
}

/// This table follows those of RPLCD and luma.lcd. From 0xc0 it is Latin-1, except that a phi takes
/// the place of Ø.
char32_t hd44780_rom_a02(std::uint8_t code)
{
    static constexpr std::u32string_view first_row = U"▶◀“”⏫⏬●↵↑↓→←≤≥▲▼";
    static constexpr std::u32string_view middle = U"⌂"
                                                  U"БДЖЗИЙЛПУЦЧШЩЪЫЭ"
                                                  U"α♪ΓπΣσ♬τ\U0001f514ΘΩδ∞♥ε∩"
                                                  U"‖¡¢£¤¥¦§ƒ©ª«ЮЯ®‘"
                                                  U"°±²³₧µ¶·ω¹º»¼½¾¿";
    constexpr int first_of_middle = 0x7f;
    static_assert(first_row.size() == 0x10 && middle.size() == 0xc0 - first_of_middle);

    if (code < 0x20)
        return first_row[code - 0x10];
    if (code == 0xd8)
        return U'Φ';
    return code >= first_of_middle && code < 0xc0 ? middle[code - first_of_middle] : code;
}

/// This table follows RPLCD's, except for the peseta and the zeta, for which RPLCD has substitutes.
char32_t st7066_rom_0b(std::uint8_t code)
{
    static constexpr std::u32string_view first_row = U"±≡⎲⎳⎛⎝⎞⎠⎰⎱≈∫₌˷²³";
    static constexpr std::u32string_view upper = U"⌂"
                                                 U"ÇüéâäàåçêëèïîìÄÅ"
                                                 U"ÉæÆôöòûùÿÖÜñÑªº¿"
                                                 U"áíóú¢£¥₧ƒ¡ÃãÕõØø"
                                                 U"˙¨°`´½¼×÷≤≥«»≠√⁻"
                                                 U"⌠⌡∞◸↵↑↓→←┌┐└┘●®©"
                                                 U"™†§¶ΓΔΘΛΞΠΣΥΦΨΩα"
                                                 U"βγδεζηθικλµνξπρσ"
                                                 U"τυχψω▼▶◀\ufffd↤\ufffd⇥☐━\ufffd\ufffd";
    constexpr int first_of_upper = 0x7f;
    static_assert(first_row.size() == 0x10 && upper.size() == 0x100 - first_of_upper);

    if (code < 0x20)
        return first_row[code - 0x10];
    return code >= first_of_upper ? upper[code - first_of_upper] : code;
}

} // namespace

CharacterRom* find_rom(std::string_view name)
{
    struct NamedRom {
        std::string_view name;
        CharacterRom* rom;
    };
    constexpr auto roms = std::to_array<NamedRom>({{"ks0073", ks0073_rom},
                                                   {"hd44780_a00", hd44780_rom_a00},
                                                   {"hd44780_a02", hd44780_rom_a02},
                                                   {"st7066_0b", st7066_rom_0b},
                                                   {"ascii", hd44780_rom_a00}});
    std::vector<std::string> names;
    for (const NamedRom& known : roms) {
        if (known.name == name)
            return known.rom;
        names.emplace_back(known.name);
    }
    throw Error("the simulator has no ROM '{}': {}", printable(name), suggest(name, names));
}

} // namespace lcdfb::sim
