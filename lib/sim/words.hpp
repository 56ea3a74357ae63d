#pragma once

#include "base/unicode.hpp"

#include <charconv>
#include <optional>
#include <string>
#include <string_view>

/// These functions split the lines of a trace into words and numbers.
namespace lcdfb::sim {

/// Removes everything up to the first `separator`, and that too, and returns what came before it.
inline std::string_view take_until(std::string_view& text, char separator)
{
    const std::string_view head = text.substr(0, text.find(separator));
    text.remove_prefix(std::min(text.size(), head.size() + 1));
    return head;
}

/// Removes and returns the first word; empty if there is none.
inline std::string_view take_word(std::string_view& text)
{
    constexpr std::string_view blanks = " \t\r";
    text.remove_prefix(std::min(text.size(), text.find_first_not_of(blanks)));
    const std::string_view word = text.substr(0, text.find_first_of(blanks));
    text.remove_prefix(word.size());
    return word;
}

/// Returns nothing unless all of `word` is a number that fits the type. An integer may be given a
/// base.
template <typename Number, typename... Base>
std::optional<Number> to_number(std::string_view word, Base... base)
{
    Number number{};
    const char* end = word.data() + word.size();
    const auto result = std::from_chars(word.data(), end, number, base...);
    return result.ec == std::errc() && result.ptr == end ? std::optional(number) : std::nullopt;
}

/// Returns the word, shortened and made printable for an error message.
inline std::string excerpt(std::string_view word)
{
    constexpr std::size_t longest = 32;
    return printable(word.substr(0, longest)) + (word.size() > longest ? "..." : "");
}

} // namespace lcdfb::sim
