#include "codec/c_source.hpp"

#include "base/strings.hpp"

#include <charconv>
#include <optional>

namespace lcdfb::codec {
namespace {

/// The most sizes, and the most arrays, that are kept. Each size is tried on each array, so more
/// would take too long.
constexpr std::size_t most_listed = 256;

/// Takes a comment, a word, or one other character. An array is often named after its file, so a
/// word may have characters that C does not allow in a name.
std::string_view take_token(std::string_view& text)
{
    const auto ends_word = [](char c) {
        return static_cast<unsigned char>(c) <= ' ' ||
               std::string_view(",#;={}[]()/").find(c) != std::string_view::npos;
    };
    while (!text.empty() && static_cast<unsigned char>(text[0]) <= ' ')
        text.remove_prefix(1);
    std::size_t size = std::ranges::find_if(text, ends_word) - text.begin();
    if (text.starts_with("//") || text.starts_with("/*"))
        size = std::min(text.find(text[1] == '/' ? "\n" : "*/", 2), text.size()) +
               (text[1] == '*' ? 2 : 0);
    const std::string_view token = text.substr(0, std::max<std::size_t>(size, 1));
    text.remove_prefix(token.size());
    return token;
}

/// Arduino also writes binary as B0101.
std::optional<int> c_number(std::string_view token)
{
    const bool has_base = token.starts_with("0x") || token.starts_with("0b");
    const int base = token.starts_with("0x") ? 16 : has_base || token.starts_with('b') ? 2 : 10;
    token = token.substr(has_base ? 2 : base == 2 ? 1 : 0);
    token = token.substr(0, token.find_last_not_of("ul") + 1);
    int value = 0;
    const auto [end, error] = std::from_chars(token.begin(), token.end(), value, base);
    return error == std::errc() && end == token.end() && value >= 0 ? std::optional(value)
                                                                    : std::nullopt;
}

void note_sizes_in(std::string_view words, std::vector<CSource::Size>& sizes)
{
    constexpr std::string_view digits = "0123456789";
    const char* name = words.find("order:") != words.npos ? "order:" : "";
    for (std::size_t x = words.find('x'); x != words.npos; x = words.find('x', x + 1)) {
        std::string_view left = words.substr(0, x);
        std::string_view right = words.substr(x + 1);
        left.remove_suffix(left.ends_with(' ') ? 1 : 0);
        right.remove_prefix(right.starts_with(' ') ? 1 : 0);
        const int width = c_number(left.substr(left.find_last_not_of(digits) + 1)).value_or(0);
        const int height = c_number(right.substr(0, right.find_first_not_of(digits))).value_or(0);
        if (width > 0 && height > 0 && sizes.size() < most_listed)
            sizes.push_back({name, width, height});
    }
}

void note_constant(std::string_view name, int value, std::vector<CSource::Size>& sizes)
{
    for (const std::string_view ending : {"width", "_w", "height", "_h"}) {
        if (!name.ends_with(ending) || sizes.size() == most_listed)
            continue;
        const std::string stem(trimmed(name.substr(0, name.size() - ending.size()), "_"));
        const auto side = ending.find('w') < 2 ? &CSource::Size::width : &CSource::Size::height;
        const auto open = std::ranges::find_if(
            sizes, [&](const auto& size) { return size.name == stem && size.*side == 0; });
        (open != sizes.end() ? *open : sizes.emplace_back(CSource::Size{stem})).*side = value;
    }
}

} // namespace

CSource scan_c_source(std::string_view text)
{
    CSource source;
    CSource::Array array;
    bool in_array = false;
    std::string_view word; // The last name.
    for (std::string_view token; !(token = take_token(text)).empty();) {
        const std::optional<int> number = c_number(token);
        if (number && in_array && *number < (array.has_words ? 0x10000 : 0x100)) {
            array.bytes.push_back(static_cast<std::uint8_t>(*number));
            array.is_binary = token.starts_with("0b") || token.starts_with('b');
            if (array.has_words)
                array.bytes.push_back(static_cast<std::uint8_t>(*number >> 8));
        } else if (token.starts_with("//") || token.starts_with("/*")) {
            note_sizes_in(token, source.sizes);
        } else if (token == "{" || token == "}") {
            array.sizes_before = source.sizes.size();
            if (in_array && token == "}" && source.arrays.size() < most_listed)
                source.arrays.push_back(array);
            array.bytes.clear();
            in_array = token == "{";
        } else if (token != "," && token != "=" && token != "(") {
            in_array = false;
            if (number)
                note_constant(word, *number, source.sizes);
            else if (token == "[" && word.size() > 1)
                array.name = word.substr(0, 256);
            else if (token == "short" || token == "uint16_t" || token == ";")
                array.has_words = token != ";";
            else
                note_sizes_in(token, source.sizes);
            word = token;
        }
    }
    return source;
}

} // namespace lcdfb::codec
