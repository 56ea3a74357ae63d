#include "common/command.hpp"

#include "base/names.hpp"

#include <algorithm>
#include <cctype>
#include <charconv>
#include <cmath>
#include <cstdlib>

namespace lcdfb::commands {

std::optional<std::string> Arguments::text(std::string_view flag) const
{
    const auto found = flags.find(flag);
    return found == flags.end() ? std::nullopt : std::optional(found->second);
}

std::optional<double> Arguments::number(std::string_view flag, double low, double high) const
{
    const std::optional<std::string> given = text(flag);
    if (!given)
        return std::nullopt;
    const std::optional<double> value = parse_number(*given);
    if (!value || *value < low || *value > high)
        throw UsageError("{} cannot be '{}'; give a number from {} to {}", flag, *given, low, high);
    return value;
}

std::optional<int> Arguments::integer(std::string_view flag, int low, int high) const
{
    const std::optional<double> value = number(flag, low, high);
    if (value && std::trunc(*value) != *value)
        throw UsageError("{} cannot be {}; give a whole number", flag, *value);
    return value ? std::optional(static_cast<int>(*value)) : std::nullopt;
}

std::optional<Duration> Arguments::seconds(std::string_view flag) const
{
    constexpr double longest = 1'000'000;
    const std::optional<double> count = number(flag, 0, longest);
    if (!count)
        return std::nullopt;
    return std::chrono::duration_cast<Duration>(std::chrono::duration<double>(*count));
}

std::optional<std::size_t> Arguments::choice(std::string_view flag,
                                             const std::vector<std::string>& choices) const
{
    const std::optional<std::string> given = text(flag);
    if (!given)
        return std::nullopt;
    const auto found = std::find(choices.begin(), choices.end(), lower_case(*given));
    if (found == choices.end())
        throw UsageError("{} cannot be '{}'; {}", flag, *given, suggest(*given, choices));
    return found - choices.begin();
}

std::optional<double> parse_number(const std::string& text)
{
    char* end = nullptr;
    const double value = std::strtod(text.c_str(), &end);
    if (text.empty() || end != text.data() + text.size() || !std::isfinite(value))
        return std::nullopt;
    return value;
}

std::optional<double> parse_reading(const std::string& text)
{
    return parse_number(text.substr(0, text.find_last_not_of(" \t\r\n%") + 1));
}

std::optional<std::pair<int, int>> parse_pair(std::string_view text, char separator)
{
    int first = -1;
    int second = -1;
    const char* end = text.data() + text.size();
    const char* middle = std::from_chars(text.data(), end, first).ptr;
    if (middle == end || std::tolower(static_cast<unsigned char>(*middle)) != separator ||
        std::from_chars(middle + 1, end, second).ptr != end || first < 0 || second < 0)
        return std::nullopt;
    return std::pair(first, second);
}

} // namespace lcdfb::commands
