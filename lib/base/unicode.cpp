#include "base/unicode.hpp"

#include <fmt/core.h>

#include <array>
#include <bit>
#include <cstdint>

namespace lcdfb {
namespace {

/// The smallest code point that needs a sequence of each length; anything less is overlong.
constexpr std::array<char32_t, 5> smallest_of_length{0, 0, 0x80, 0x800, 0x10000};

bool is_scalar(char32_t value)
{
    return value < 0xd800 || (value > 0xdfff && value <= 0x10ffff);
}

void append_character(std::string& text, char32_t value)
{
    if (value < 0x80) {
        text += static_cast<char>(value);
        return;
    }
    int length = 4;
    while (value < smallest_of_length[length])
        --length;
    text += static_cast<char>(0xff00U >> length | value >> (6 * (length - 1)));
    for (int shift = 6 * (length - 2); shift >= 0; shift -= 6)
        text += static_cast<char>(0x80 | (value >> shift & 0x3f));
}

} // namespace

std::optional<char32_t> take_utf8(std::string_view& bytes)
{
    const auto lead = static_cast<std::uint8_t>(bytes.front());
    const auto length = static_cast<std::size_t>(std::countl_one(lead));
    bytes.remove_prefix(1);
    if (length == 0)
        return lead;
    if (length == 1 || length > 4 || bytes.size() < length - 1)
        return std::nullopt;

    char32_t value = lead & (0x7fU >> length);
    for (const char byte : bytes.substr(0, length - 1)) {
        if ((byte & 0xc0) != 0x80)
            return std::nullopt;
        value = value << 6 | (byte & 0x3f);
    }
    if (value < smallest_of_length[length] || !is_scalar(value))
        return std::nullopt;
    bytes.remove_prefix(length - 1);
    return value;
}

std::u32string decode_utf8(std::string_view text)
{
    std::u32string characters;
    while (!text.empty())
        characters += take_utf8(text).value_or(replacement_character);
    return characters;
}

std::string encode_utf8(std::u32string_view text)
{
    std::string bytes;
    for (const char32_t character : text)
        append_character(bytes, is_scalar(character) ? character : replacement_character);
    return bytes;
}

bool is_utf8(std::string_view bytes)
{
    return encode_utf8(decode_utf8(bytes)) == bytes;
}

std::u32string decode_latin1(std::string_view bytes)
{
    std::u32string text;
    for (const char byte : bytes)
        text += static_cast<unsigned char>(byte);
    return text;
}

std::string printable(std::string_view text)
{
    std::string safe;
    for (const char32_t character : decode_utf8(text)) {
        if (is_control(character))
            safe += fmt::format("\\x{:02x}", static_cast<unsigned>(character));
        else
            append_character(safe, character);
    }
    return safe;
}

std::string name_character(char32_t character)
{
    return fmt::format("'{}' (U+{:04X})", printable(encode_utf8({&character, 1})),
                       static_cast<unsigned>(character));
}

} // namespace lcdfb
