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

/// Undoes the quoting of a line. Empty for an open quote, a last backslash or too many words.
std::optional<std::vector<std::string>> split_words(std::string_view line);

/// As far as the word is decimal: 3 for "3x", and 0 for "x".
int leading_number(const std::string& word);

/// A word that is all one number: decimal, hexadecimal after 0x, or octal after 0.
std::optional<long long> whole_number(const std::string& word);

/// As much of a word as LCDd puts into a reply: 40 characters.
std::string_view as_echoed(std::string_view word);

/// For the options whose dash may be left out.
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
