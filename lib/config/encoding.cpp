#include "config/encoding.hpp"

#include "base/unicode.hpp"

#include <array>

namespace lcdfb::config {
namespace {

constexpr char32_t byte_order_mark = U'\uFEFF';
constexpr char32_t no_break_space = U'\u00A0';
constexpr char32_t dos_end_of_file = 0x1a;

struct WideEncoding {
    std::size_t unit_size;
    bool big_endian;

    char32_t first_unit(std::string_view bytes) const
    {
        char32_t unit = 0;
        for (std::size_t i = 0; i < unit_size; ++i)
            unit =
                unit << 8 | static_cast<unsigned char>(bytes[big_endian ? i : unit_size - 1 - i]);
        return unit;
    }

    /// Without a mark, TOML starts with an ASCII character, whose zero bytes tell.
    bool starts(std::string_view bytes) const
    {
        if (bytes.size() < unit_size)
            return false;
        const char32_t first = first_unit(bytes);
        return first == byte_order_mark || (first > 0 && first < 0x80);
    }

    /// Surrogates are left unpaired: only comments have a use for such characters.
    std::u32string decode(std::string_view bytes) const
    {
        std::u32string text;
        for (; bytes.size() >= unit_size; bytes.remove_prefix(unit_size))
            text += first_unit(bytes);
        return text;
    }
};

std::u32string decode_any(std::string_view bytes)
{
    constexpr std::array<WideEncoding, 4> wide{{{4, false}, {4, true}, {2, false}, {2, true}}};
    for (const WideEncoding& encoding : wide) {
        if (encoding.starts(bytes))
            return encoding.decode(bytes);
    }

    std::u32string text = decode_utf8(bytes);
    if (bytes.starts_with("\xef\xbb\xbf") || encode_utf8(text) == bytes)
        return text;

    text.clear();
    for (const char latin1 : bytes)
        text += static_cast<unsigned char>(latin1);
    return text;
}

} // namespace

std::string to_plain_text(std::string_view bytes)
{
    std::u32string text = decode_any(bytes);
    if (text.ends_with(dos_end_of_file))
        text.pop_back();

    // A lone CR ends lines only in a file that has no LF.
    const bool has_line_feeds = text.find(U'\n') != std::u32string::npos;
    std::u32string plain;
    for (const char32_t character : text) {
        if (character == no_break_space)
            plain += U' ';
        else if (character == U'\r' && !has_line_feeds)
            plain += U'\n';
        else if (character != U'\r' && character != byte_order_mark)
            plain += character;
    }
    return encode_utf8(plain);
}

} // namespace lcdfb::config
