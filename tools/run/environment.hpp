#pragma once

#include "base/unique_fd.hpp"

#include <string>

/// These functions set up the environment for the programs that are started afterwards.
namespace lcdfb::commands {

void set_variable(const char* name, const std::string& value);
/// The same, unless the variable has a value already.
void set_default(const char* name, const std::string& value);

/// The path through which another process can open one of our descriptors.
std::string path_through_proc(int fd);

/// Puts the preload library into LD_PRELOAD. The object must live for as long as programs may
/// start.
class Preload {
public:
    Preload();

private:
    UniqueFd library_; ///< Open only if LD_PRELOAD cannot hold the library's own path.
};

} // namespace lcdfb::commands
