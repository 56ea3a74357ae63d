#include "text/rom.hpp"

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

/// What those maps confirm besides Latin-1.
constexpr std::u32string_view ks0073_confirmed = U"▶◀↑→↓←";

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

static_assert(ks0073_rom.size() == 0x100 - first_rom_code);
static_assert(hd44780_a00_rom.size() == 0x100 - first_rom_code);

std::u32string_view rom_of(Charset charset)
{
    return charset == Charset::ks0073 ? ks0073_rom : hd44780_a00_rom;
}

} // namespace

std::optional<RomCode> find_in_rom(Charset charset, char32_t character)
{
    // Some shapes appear twice. The ASCII place is the dependable one.
    if (character >= U' ' && character < 0x80 &&
        rom_character(charset, static_cast<std::uint8_t>(character)) == character)
        return RomCode{static_cast<std::uint8_t>(character), true};

    // The KS0073 has one bar for both.
    if (charset == Charset::ks0073 && character == U'¦')
        character = U'|';
    const std::size_t place = rom_of(charset).find(character);
    if (place == std::u32string_view::npos)
        return std::nullopt;
    const bool confirmed = charset != Charset::ks0073 || character < 0x100 ||
                           ks0073_confirmed.find(character) != std::u32string_view::npos;
    return RomCode{static_cast<std::uint8_t>(first_rom_code + place), confirmed};
}

char32_t rom_character(Charset charset, std::uint8_t code)
{
    return rom_of(charset).at(code - first_rom_code);
}

} // namespace lcdfb::text
