#pragma once

#include "base/types.hpp"
#include "base/unique_fd.hpp"

#include <optional>
#include <string>

/// This file attaches a device to vhci-hcd. That is the kernel's virtual USB host controller, which
/// talks to each of its devices through a socket.
namespace lcdfb::fbdev {

/// Opens the file that attaches a device. This is the only step that needs root.
UniqueFd open_attach_file();

/// Whether some process has already attached a USB display for this panel.
bool is_attached(const std::string& panel);

struct DeviceNodes {
    std::string framebuffer;
    std::string card;
};

/// Keeps a device attached to a port of vhci-hcd for as long as this object exists.
class Attachment : Interface {
public:
    /// Takes the first free port. It closes `attach_file`, so no second device can be attached.
    explicit Attachment(UniqueFd attach_file);
    /// Waits until the kernel has removed the device.
    ~Attachment() override;

    /// Our end of the USB/IP connection.
    int fd() const { return socket_.get(); }
    /// Empty until the kernel's driver has made both device nodes.
    std::optional<DeviceNodes> find_nodes();

private:
    UniqueFd socket_;
    int port_ = 0;
    std::string folder_; ///< The device in sysfs, once it is known.
};

} // namespace lcdfb::fbdev
