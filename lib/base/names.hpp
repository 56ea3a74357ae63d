#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lcdfb {

/// Not empty, and only of a-z, 0-9, '_' and '-', as the names that users choose must be.
constexpr bool is_plain_name(std::string_view name)
{
    return !name.empty() &&
           name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_-") == name.npos;
}

/// ASCII letters in lower case. Names that users type match in any case.
std::string lower_case(std::string_view name);

/// "a, b or c".
std::string list_choices(const std::vector<std::string>& choices);

/// The choice that `name` is most likely a misspelling of, if any is close.
std::optional<std::string> nearest_name(std::string_view name,
                                        const std::vector<std::string>& choices);

/// The fix for an unknown name: "did you mean 'b'? Choose a, b or c".
std::string suggest(std::string_view name, const std::vector<std::string>& choices);

} // namespace lcdfb
