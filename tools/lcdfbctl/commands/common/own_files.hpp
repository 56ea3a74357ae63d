#pragma once

#include <initializer_list>
#include <string>
#include <string_view>

namespace lcdfb::commands {

/// The path of a file that was installed with this program, in the first of `folders` that has it.
/// They are relative to the program, so that an installed tree can be moved. Throws if none has it.
std::string find_own_file(std::string_view name,
                          std::initializer_list<std::string_view> folders = {""});

} // namespace lcdfb::commands
