#pragma once

#include "event/loop.hpp"
#include "output.hpp"
#include "usb/usbip.hpp"
#include "vhci.hpp"

#include "base/poll.hpp"

#include <exception>

namespace lcdfb::fbdev {

/// The event loop of lcdfb-fbdev. It answers the kernel's USB messages, and passes the picture on
/// to the daemon.
class Service {
public:
    /// Attaches the device.
    Service(UniqueFd attach_file, const std::string& panel, usb::GudDisplay& display,
            Output& output);

    /// Runs until SIGTERM or SIGINT arrives, or until something fails.
    void run();

private:
    void stop_on_failure(const event::Callback& action);
    void answer_kernel();
    void look_for_nodes();

    std::string panel_;
    Output& output_;
    usb::UsbipDevice device_;
    std::exception_ptr failure_;

    event::Loop loop_;
    event::SignalWatch terminate_;
    event::SignalWatch interrupt_;
    Attachment attachment_;
    event::IoWatch kernel_watch_;
    event::IoWatch daemon_watch_;
    event::Timer node_timer_;
    Deadline nodes_due_;
};

} // namespace lcdfb::fbdev
