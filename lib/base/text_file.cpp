#include "base/text_file.hpp"

#include "base/decoder.hpp"
#include "base/unicode.hpp"

namespace lcdfb {
namespace {

constexpr char32_t no_break_space = U'\u00A0';
constexpr char32_t dos_end_of_file = 0x1a;

/// A file without a byte-order mark is assumed to start with an ASCII character. The zero bytes of
/// that character show the encoding.
std::optional<WideEncoding> wide_encoding_of(std::string_view bytes)
{
    for (const WideEncoding wide : {WideEncoding{4, false}, {4, true}, {2, false}, {2, true}}) {
        const char32_t first = bytes.size() >= wide.unit_size ? wide.first_unit(bytes) : 0;
        if (first == byte_order_mark || (first > 0 && first < 0x80))
            return wide;
    }
    return std::nullopt;
}

std::string encode_wide(std::u32string_view text, WideEncoding wide)
{
    std::string bytes;
    for (const char32_t unit : text) {
        for (std::size_t i = 0; i < wide.unit_size; ++i)
            bytes += static_cast<char>(unit >> 8 * (wide.big_endian ? wide.unit_size - 1 - i : i));
    }
    return bytes;
}

/// Returns the last line end in the text.
std::u32string_view line_end_of(std::u32string_view text)
{
    const std::size_t last = text.rfind(U'\n');
    if (last == text.npos)
        return text.find(U'\r') == text.npos ? U"\n" : U"\r";
    return text.substr(0, last).ends_with(U'\r') ? U"\r\n" : U"\n";
}

std::u32string decode_any(std::string_view bytes)
{
    if (const std::optional<WideEncoding> wide = wide_encoding_of(bytes))
        return wide->take(bytes, false);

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
    const std::optional<WideEncoding> wide = wide_encoding_of(bytes);
    return wide ? encode_wide(decode_utf8(text), *wide) : std::string(text);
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
