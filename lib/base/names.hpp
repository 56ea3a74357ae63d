#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lcdfb {

/// Whether a user may choose this name: it is not empty, and has only a-z, 0-9, '_' and '-'.
constexpr bool is_plain_name(std::string_view name)
{
    return !name.empty() &&
           name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_-") == name.npos;
}

/// Converts ASCII letters to lower case, so that names that users type match in any case.
std::string lower_case(std::string_view name);

/// Joins the choices as "a, b or c".
std::string list_choices(const std::vector<std::string>& choices);

/// The choice that `name` is most likely a misspelling of, if any is close.
std::optional<std::string> nearest_name(std::string_view name,
                                        const std::vector<std::string>& choices);

/// The fix for an unknown name: "did you mean 'b'? Choose a, b or c".
std::string suggest(std::string_view name, const std::vector<std::string>& choices);

} // namespace lcdfb
