#pragma once

namespace lcdfb::fbdev {

/// Throws unless the kernel has vhci-hcd and gud. As root, it first tries to load them.
void require_kernel_modules();

} // namespace lcdfb::fbdev
