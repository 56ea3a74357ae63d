#pragma once

#include <string>

namespace lcdfb::fbdev {

/// Gives up every capability for good. Root also becomes the user nobody, in the one group that
/// owns `daemon_file`, so that it can connect to the daemon again.
void drop_privileges(const std::string& daemon_file);

} // namespace lcdfb::fbdev
