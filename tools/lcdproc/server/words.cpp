#include "server/words.hpp"

#include "base/unicode.hpp"
#include "server/limits.hpp"

#include <algorithm>
#include <cerrno>
#include <cstdlib>

namespace lcdfb::lcdproc {
namespace {

constexpr std::string_view blanks = " \t";

char unescape(char byte)
{
    return byte == 'n' ? '\n' : byte == 'r' ? '\r' : byte == 't' ? '\t' : byte;
}

/// A quote may open anywhere in a word. The closing quote also ends the word.
std::optional<std::string> take_word(std::string_view& line)
{
    std::string word;
    char closing_quote = '\0';
    while (!line.empty()) {
        const char byte = line.front();
        line.remove_prefix(1);
        if (byte == '\\') {
            if (line.empty())
                return std::nullopt;
            word += unescape(line.front());
            line.remove_prefix(1);
        } else if (closing_quote != '\0' ? byte == closing_quote : byte == ' ' || byte == '\t') {
            return word;
        } else if (closing_quote == '\0' && (byte == '"' || byte == '{')) {
            closing_quote = byte == '{' ? '}' : '"';
        } else {
            word += byte;
        }
    }
    return closing_quote == '\0' ? std::optional(word) : std::nullopt;
}

} // namespace

std::optional<std::vector<std::string>> split_words(std::string_view line)
{
    std::vector<std::string> words;
    for (std::size_t start = 0; (start = line.find_first_not_of(blanks)) != line.npos;) {
        line.remove_prefix(start);
        std::optional<std::string> word = take_word(line);
        if (!word || words.size() == limits::words)
            return std::nullopt;
        words.push_back(std::move(*word));
    }
    return words;
}

int leading_number(const std::string& word)
{
    return static_cast<int>(std::clamp<long long>(std::strtoll(word.c_str(), nullptr, 10),
                                                  -limits::number, limits::number));
}

std::optional<long long> whole_number(const std::string& word)
{
    char* end = nullptr;
    errno = 0;
    const long long number = std::strtoll(word.c_str(), &end, 0);
    if (word.empty() || *end != '\0' || errno != 0)
        return std::nullopt;
    return number;
}

std::string_view as_echoed(std::string_view word)
{
    constexpr int longest = 40;
    std::string_view rest = word;
    for (int count = 0; count < longest && !rest.empty(); ++count)
        take_utf8(rest);
    return word.substr(0, word.size() - rest.size());
}

std::string_view without_dash(std::string_view word)
{
    return word.starts_with('-') ? word.substr(1) : word;
}

} // namespace lcdfb::lcdproc
