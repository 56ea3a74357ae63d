#pragma once

#include <string>

namespace lcdfb::commands {

/// Looks `program` up in PATH. Throws if its I2C calls would bypass the preload library, and so
/// reach the real bus.
void require_preloadable(const std::string& program);

} // namespace lcdfb::commands
