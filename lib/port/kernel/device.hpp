#pragma once

#include "base/unique_fd.hpp"

#include <string>

namespace lcdfb::port {

enum class DeviceKind { spi, i2c, gpio };

/// Opens a device node, without sending or claiming anything. If that fails, the Error names the
/// fix: the config.txt line that creates the node, or the group that may use it. A boot flash is
/// refused.
UniqueFd open_device(const std::string& path, DeviceKind kind, const std::string& sys = "/sys");

/// Returns advice for the user after opening `path` for writing has failed with EACCES.
std::string permission_fix(const std::string& path);

} // namespace lcdfb::port
