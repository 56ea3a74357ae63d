#include "sim/chips/character_chip.hpp"

namespace lcdfb::sim {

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

} // namespace lcdfb::sim
