#pragma once

#include <initializer_list>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace lcdfb::lcdproc {

using Words = std::span<const std::string>;

/// Splits a line into words, and removes their quoting. Empty if a quote is not closed, if the line
/// ends in a backslash, or if there are too many words.
std::optional<std::vector<std::string>> split_words(std::string_view line);

/// The decimal number at the start of a word: 3 for "3x", and 0 for "x".
int leading_number(const std::string& word);

/// A word that is all one number: decimal, hexadecimal after 0x, or octal after 0.
std::optional<long long> whole_number(const std::string& word);

/// As much of a word as LCDd puts into a reply: 40 characters.
std::string_view as_echoed(std::string_view word);

/// Removes a leading dash, for the options that may be written with or without one.
std::string_view without_dash(std::string_view word);

/// What `word` means, if it is one of the choices.
template <typename Value>
std::optional<Value> choose(std::string_view word,
                            std::initializer_list<std::pair<std::string_view, Value>> choices)
{
    for (const auto& [name, value] : choices) {
        if (name == word)
            return value;
    }
    return std::nullopt;
}

} // namespace lcdfb::lcdproc
