#pragma once

#include <string>

namespace lcdfb::commands {

/// Throws if `program`, as PATH finds it, is a binary whose I2C calls would pass the preload
/// library by, and so reach the real bus.
void require_preloadable(const std::string& program);

} // namespace lcdfb::commands
