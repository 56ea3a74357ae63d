#include "base/text_file.hpp"

#include "base/unicode.hpp"

#include <array>

namespace lcdfb {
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

    std::string encode(std::u32string_view text) const
    {
        std::string bytes;
        for (const char32_t unit : text) {
            for (std::size_t i = 0; i < unit_size; ++i)
                bytes += static_cast<char>(unit >> 8 * (big_endian ? unit_size - 1 - i : i));
        }
        return bytes;
    }
};

const WideEncoding* wide_encoding_of(std::string_view bytes)
{
    static constexpr std::array<WideEncoding, 4> all{
        {{4, false}, {4, true}, {2, false}, {2, true}}};
    for (const WideEncoding& encoding : all) {
        if (encoding.starts(bytes))
            return &encoding;
    }
    return nullptr;
}

/// That of the last line.
std::u32string_view line_end_of(std::u32string_view text)
{
    const std::size_t last = text.rfind(U'\n');
    if (last == text.npos)
        return text.find(U'\r') == text.npos ? U"\n" : U"\r";
    return text.substr(0, last).ends_with(U'\r') ? U"\r\n" : U"\n";
}

std::u32string decode_any(std::string_view bytes)
{
    if (const WideEncoding* const wide = wide_encoding_of(bytes))
        return wide->decode(bytes);

    return bytes.starts_with("\xef\xbb\xbf") || is_utf8(bytes) ? decode_utf8(bytes)
                                                               : decode_latin1(bytes);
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

std::string encoded_like(std::string_view bytes, std::string_view text)
{
    const WideEncoding* const wide = wide_encoding_of(bytes);
    return wide ? wide->encode(decode_utf8(text)) : std::string(text);
}

std::string with_paragraph(std::string_view bytes, std::string_view lines)
{
    const std::string plain = to_plain_text(bytes);
    std::string addition(lines);
    if (!plain.empty() && !plain.ends_with("\n\n"))
        addition.insert(0, plain.ends_with('\n') ? "\n" : "\n\n");

    const std::u32string text = decode_any(bytes);
    std::u32string more;
    for (const char32_t character : decode_utf8(addition))
        more += character == U'\n' ? line_end_of(text) : std::u32string_view(&character, 1);

    const std::size_t unit_size = encoded_like(bytes, " ").size();
    const std::size_t end = bytes.size() - (text.ends_with(dos_end_of_file) ? unit_size : 0);
    return std::string(bytes).insert(end, encoded_like(bytes, encode_utf8(more)));
}

} // namespace lcdfb
