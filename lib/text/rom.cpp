#include "text/rom.hpp"

#include <algorithm>
#include <array>
#include <string_view>

namespace lcdfb::text {
namespace {

// From LCDproc's and Linux's maps, filled out with ROM A of the US2066, which has the same layout.
constexpr std::u32string_view ks0073_rom = U"▶◀⏫⏬«»↖↗↙↘▲▼↵^ˇ█"            // 1x
                                           U" !\"#¤%&'()*+,-./"           // 2x
                                           U"0123456789:;<=>?"            // 3x
                                           U"¡ABCDEFGHIJKLMNO"            // 4x
                                           U"PQRSTUVWXYZÄÖÑÜ§"            // 5x
                                           U"¿abcdefghijklmno"            // 6x
                                           U"pqrstuvwxyzäöñüà"            // 7x
                                           U"°¹²³⁴⁵⁶⁷⁸⁹½¼±≥≤µ"            // 8x
                                           U"♪♫\U0001F514♥◆?「」“”()αεδ∞" // 9x
                                           U"@£$¥èéùìòÇ?Øø?Åå"            // Ax
                                           U"Δ¢ΦτλΩπΨΣΘΞ●ÆæßÉ"            // Bx
                                           U"ΓΛΠΥ_ÈÊêçğŞşİı~◇"            // Cx
                                           U"?????ƒ?▊▌▎▏₧□·↑→"            // Dx
                                           U"↓←ÁÍÓÚÝáíóúýÔôŮů"            // Ex
                                           U"ČĚŘŠŽčěřšž[\\]{|}";          // Fx

/// The characters outside Latin-1 that LCDproc's and Linux's maps confirm.
constexpr std::u32string_view ks0073_confirmed = U"▶◀↑→↓←";

// This and the next two follow RPLCD's tables, and for A00 and A02 luma.lcd's dots.
constexpr std::u32string_view hd44780_a00_rom = U"                "     // 1x
                                                U" !\"#$%&'()*+,-./"    // 2x
                                                U"0123456789:;<=>?"     // 3x
                                                U"@ABCDEFGHIJKLMNO"     // 4x
                                                U"PQRSTUVWXYZ[¥]^_"     // 5x
                                                U"`abcdefghijklmno"     // 6x
                                                U"pqrstuvwxyz{|}→←"     // 7x
                                                U"                "     // 8x
                                                U"                "     // 9x
                                                U" ｡｢｣､·ｦｧｨｩｪｫｬｭｮｯ"     // Ax
                                                U"ｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿ"     // Bx
                                                U"ﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏ"     // Cx
                                                U"ﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞ°"     // Dx
                                                U"αäβεµσρg√?j?¢?ñö"     // Ex
                                                U"pqθ∞ΩüΣπ?y千万円÷ █"; // Fx

constexpr std::u32string_view hd44780_a02_rom = U"▶◀“”⏫⏬●↵↑↓→←≤≥▲▼"          // 1x
                                                U" !\"#$%&'()*+,-./"         // 2x
                                                U"0123456789:;<=>?"          // 3x
                                                U"@ABCDEFGHIJKLMNO"          // 4x
                                                U"PQRSTUVWXYZ[\\]^_"         // 5x
                                                U"`abcdefghijklmno"          // 6x
                                                U"pqrstuvwxyz{|}~⌂"          // 7x
                                                U"БДЖЗИЙЛΠУЦЧШЩЪЫЭ"          // 8x
                                                U"α♪ΓπΣσ♫τ\U0001F514ΘΩδ∞♥ε∩" // 9x
                                                U"‖¡¢£¤¥¦§ƒ©ª«ЮЯ®?"          // Ax
                                                U"°±²³₧µ¶·ω¹º»¼½¾¿"          // Bx
                                                U"ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏ"          // Cx
                                                U"ÐÑÒÓÔÕÖ×ΦÙÚÛÜÝÞß"          // Dx
                                                U"àáâãäåæçèéêëìíîï"          // Ex
                                                U"ðñòóôõö÷øùúûüýþÿ";         // Fx

constexpr std::u32string_view st7066_0b_rom = U"±≡????????≈∫??²³"  // 1x
                                              U" !\"#$%&'()*+,-./" // 2x
                                              U"0123456789:;<=>?"  // 3x
                                              U"@ABCDEFGHIJKLMNO"  // 4x
                                              U"PQRSTUVWXYZ[\\]^_" // 5x
                                              U"`abcdefghijklmno"  // 6x
                                              U"pqrstuvwxyz{|}~⌂"  // 7x
                                              U"ÇüéâäàåçêëèïîìÄÅ"  // 8x
                                              U"ÉæÆôöòûùÿÖÜñÑªº¿"  // 9x
                                              U"áíóú¢£¥?ƒ¡ÃãÕõØø"  // Ax
                                              U"˙¨°`´½¼×÷≤≥«»≠√?"  // Bx
                                              U"??∞?↵↑↓→←┌┐└┘●®©"  // Cx
                                              U"™†§¶ΓΔΘΛΞΠΣΥΦΨΩα"  // Dx
                                              U"βγδεζηθικλµνξπρσ"  // Ex
                                              U"τυχψω▼▶◀????????"; // Fx

// The characters that the A00, A02 and 0B ROMs have in common.
constexpr std::u32string_view ascii_rom = U"????????????????"  // 1x
                                          U" !\"#$%&'()*+,-./" // 2x
                                          U"0123456789:;<=>?"  // 3x
                                          U"@ABCDEFGHIJKLMNO"  // 4x
                                          U"PQRSTUVWXYZ[?]^_"  // 5x
                                          U"`abcdefghijklmno"  // 6x
                                          U"pqrstuvwxyz{|}";   // 7x

/// The KS0073 has these elsewhere.
constexpr std::u32string_view ascii_unconfirmed = U"$@[]^_`{|}";

constexpr std::array roms{ks0073_rom, hd44780_a00_rom, hd44780_a02_rom, st7066_0b_rom, ascii_rom};

static_assert(std::all_of(roms.begin(), roms.end() - 1, [](std::u32string_view rom) {
    return rom.size() == 0x100 - first_rom_code;
}));

std::u32string_view rom_of(Charset charset)
{
    return roms.at(static_cast<std::size_t>(charset));
}

bool is_confirmed(Charset charset, char32_t character)
{
    if (charset == Charset::ascii)
        return ascii_unconfirmed.find(character) == std::u32string_view::npos;
    return charset != Charset::ks0073 || character < 0x100 ||
           ks0073_confirmed.find(character) != std::u32string_view::npos;
}

} // namespace

std::optional<RomCode> find_in_rom(Charset charset, char32_t character)
{
    if (character == rom_mark)
        return RomCode{rom_mark_code, true};
    if (character >= raw_codes + first_rom_code && character <= raw_codes + 0xff)
        return RomCode{static_cast<std::uint8_t>(character - raw_codes), true};
    // The KS0073 has one bar for both.
    if (charset == Charset::ks0073 && character == U'¦')
        character = U'|';

    // Some shapes appear twice. The ASCII place is the dependable one.
    const auto ascii = static_cast<std::uint8_t>(character);
    if (character >= U' ' && character < 0x80 && rom_character(charset, ascii) == character)
        return RomCode{ascii, is_confirmed(charset, character)};

    const std::size_t place = rom_of(charset).find(character);
    if (place == std::u32string_view::npos)
        return std::nullopt;
    return RomCode{static_cast<std::uint8_t>(first_rom_code + place),
                   is_confirmed(charset, character)};
}

char32_t rom_character(Charset charset, std::uint8_t code)
{
    const std::u32string_view rom = rom_of(charset);
    const std::size_t place = code - first_rom_code;
    return place < rom.size() ? rom[place] : U'?';
}

} // namespace lcdfb::text
