#include "server/translator.hpp"

#include "base/error.hpp"
#include "base/unicode.hpp"

#include <algorithm>

namespace lcdfb::lcdproc {
namespace {

text::Encoding open_charset(const std::string& name)
{
    std::optional<text::Encoding> encoding = text::Encoding::open(name);
    if (!encoding)
        throw Error("there is no charset '{}'; give a name that `iconv -l` lists, such as CP1250",
                    printable(name));
    if (encoding->decode("hello -1 {\"_\"}") != U"hello -1 {\"_\"}")
        throw Error("clients cannot speak LCDproc's protocol in {}; give a charset that includes "
                    "ASCII, such as CP1250",
                    name);
    return std::move(*encoding);
}

/// Some charsets shift to other letters with an escape sequence.
bool is_plain_ascii(std::string_view line)
{
    return std::ranges::none_of(line,
                                [](char byte) { return (byte & 0x80) != 0 || byte == '\x1b'; });
}

} // namespace

Translator::Translator(const std::string& charset) : encoding_(open_charset(charset)) {}

std::string Translator::from_client(std::string_view line)
{
    if (is_plain_ascii(line))
        return std::string(line);
    reads_utf8_ = is_meant_as_utf8(line);
    if (reads_utf8_)
        return std::string(line);

    // Shift JIS decodes the backslash's byte as a yen sign, but the protocol needs a backslash.
    std::u32string text = encoding_.decode(line);
    std::ranges::replace(text, encoding_.decode("\\").front(), U'\\');
    return encode_utf8(text);
}

std::string Translator::to_client(std::string_view line)
{
    if (reads_utf8_ || is_plain_ascii(line))
        return std::string(line);
    return encoding_.encode(decode_utf8(line));
}

/// A short word in another charset can be valid UTF-8 by chance, as "Её" is in CP1251. So a line
/// with only one or two characters outside ASCII is read in the same way as the client's earlier
/// lines.
bool Translator::is_meant_as_utf8(std::string_view line)
{
    constexpr std::size_t beyond_chance = 3;
    constexpr char32_t first_of_three_bytes = 0x800;

    std::u32string beyond_ascii = decode_utf8(line);
    std::erase_if(beyond_ascii, [](char32_t each) { return each < 0x80; });
    if (const bool is_valid = is_utf8(line); !is_valid || beyond_ascii.size() >= beyond_chance)
        sends_utf8_ = is_valid;
    if (sends_utf8_)
        return *sends_utf8_;

    // No earlier line has settled it. Text that is UTF-8 only by chance decodes to rare two-byte
    // letters, which are neither in Latin-1 nor in the client's charset.
    return std::ranges::any_of(beyond_ascii, [&](char32_t each) {
        return each <= 0xff || each >= first_of_three_bytes || encoding_.encode({&each, 1}) != "?";
    });
}

} // namespace lcdfb::lcdproc
