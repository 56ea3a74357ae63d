#pragma once

#include <string>

namespace lcdfb::fbdev {

/// Gives up every capability permanently. A process that runs as root also becomes the user nobody.
/// Its only group is then the group of `daemon_file`, so that it can still connect to the daemon.
void drop_privileges(const std::string& daemon_file);

} // namespace lcdfb::fbdev
