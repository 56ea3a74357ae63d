#pragma once

#include "base/unique_fd.hpp"

#include <string>

/// What the programs that are started from now on find in their environment.
namespace lcdfb::commands {

void set_variable(const char* name, const std::string& value);
/// The same, unless the variable has a value already.
void set_default(const char* name, const std::string& value);

/// How another process opens one of our descriptors.
std::string path_through_proc(int fd);

/// Puts the preload library into LD_PRELOAD. It must last as long as programs may start.
class Preload {
public:
    Preload();

private:
    UniqueFd library_; ///< Only if its path cannot be given as it is.
};

} // namespace lcdfb::commands
