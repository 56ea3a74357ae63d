#include "font/charset.hpp"

#include "base/names.hpp"
#include "base/unicode.hpp"
#include "font/freetype.hpp"
#include "text/encoding.hpp"

#include <array>
#include <optional>
#include <string>
#include <string_view>

namespace lcdfb::font {
namespace {

/// Maps an X11 charset to the iconv encoding that contains it.
struct Alias {
    std::string_view registry; ///< The start of the charset's X11 name.
    const char* name;
    unsigned high_bits = 0; ///< EUC sets these in each code.
};

constexpr std::array aliases{
    Alias{"big5", "BIG5"},
    Alias{"cns11643", "EUC-TW", 0x8080},
    Alias{"gb2312", "EUC-CN", 0x8080},
    Alias{"gbk", "GBK"},
    Alias{"jisx0201", "SHIFT_JIS"},
    Alias{"jisx0208", "EUC-JP", 0x8080},
    Alias{"jisx0212", "EUC-JP", 0x8f8080},
    Alias{"jisx0213", "EUC-JISX0213", 0x8080},
    Alias{"ksc5601", "EUC-KR", 0x8080},
    Alias{"tis620", "TIS-620"},
    Alias{"viscii", "VISCII"},
};

/// Converts a font's own character codes to Unicode. If the font's charset is unknown, it converts
/// only ASCII and the codes of symbol fonts.
class Converter {
public:
    explicit Converter(FT_Face face)
    {
        const char* encoding_name = nullptr;
        const char* registry_name = nullptr;
        if (freetype().FT_Get_BDF_Charset_ID(face, &encoding_name, &registry_name) != 0)
            return;
        const std::string registry = lower_case(registry_name != nullptr ? registry_name : "");
        const std::string encoding = lower_case(encoding_name != nullptr ? encoding_name : "");
        // A font of icons has no letters that could come out wrong, so its codes are kept.
        codes_are_characters_ =
            registry.empty() || registry == "fontspecific" || encoding == "fontspecific";

        for (const Alias& alias : aliases) {
            if (registry.starts_with(alias.registry) && open(alias.name))
                high_bits_ = alias.high_bits;
        }
        // iconv knows some charsets by their whole name, such as iso8859-15 and koi8-r. It knows
        // others, such as microsoft-cp1251, by the last part alone.
        if (!encoding_ && !open(registry + '-' + encoding))
            open(encoding);
    }

    std::optional<char32_t> character_of(FT_ULong code)
    {
        constexpr FT_ULong symbol_area = 0xf000; // Where Windows keeps a symbol font's codes.
        if (codes_are_characters_)
            return static_cast<char32_t>(code);
        if (encoding_)
            return convert(*encoding_, code | high_bits_);
        if (code < 0x80 || (code & 0xff00) == symbol_area)
            return static_cast<char32_t>(code & 0xff);
        return std::nullopt;
    }

private:
    bool open(const std::string& name)
    {
        encoding_ = text::Encoding::open(name);
        return encoding_.has_value();
    }

    static std::optional<char32_t> convert(text::Encoding& encoding, FT_ULong code)
    {
        std::string bytes;
        for (; code != 0; code >>= 8)
            bytes.insert(bytes.begin(), static_cast<char>(code));
        const std::u32string text = encoding.decode(bytes);
        if (text.size() != 1 || text.front() == replacement_character)
            return std::nullopt;
        return text.front();
    }

    std::optional<text::Encoding> encoding_;
    unsigned high_bits_ = 0;
    bool codes_are_characters_ = false;
};

} // namespace

std::map<char32_t, unsigned> map_to_unicode(FT_Face face)
{
    std::map<char32_t, unsigned> indices;
    if (face->num_charmaps == 0 || freetype().FT_Set_Charmap(face, face->charmaps[0]) != 0)
        return indices;

    Converter converter(face);
    FT_UInt index = 0;
    for (FT_ULong code = freetype().FT_Get_First_Char(face, &index); index != 0;
         code = freetype().FT_Get_Next_Char(face, code, &index)) {
        if (const std::optional<char32_t> character = converter.character_of(code))
            indices.emplace(*character, index);
    }
    return indices;
}

} // namespace lcdfb::font
