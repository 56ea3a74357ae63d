#pragma once

#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>

namespace lcdfb::commands {

/// The path of a file that is installed with this program. `name` is relative to the program's
/// folder, so that an installed tree can be moved.
std::string own_file(std::string_view name);

/// The path of `name` in the first of these relative folders that has it. Empty if none has it.
std::optional<std::string> find_own_file(std::string_view name,
                                         std::initializer_list<std::string_view> folders);

} // namespace lcdfb::commands
