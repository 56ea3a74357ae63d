#pragma once

#include "usb/gud.hpp"

#include <lcdfb.hpp>

namespace lcdfb::fbdev {

/// Copies the USB display's picture and power state to the panel. While the daemon is away, the
/// changes wait, and they are sent when it is back.
class Output {
public:
    Output(client::Client client, client::Panel panel, usb::GudDisplay& display);

    /// When this is readable, call update().
    int fd() const { return fd_; }
    /// Whether the display has changes that have not been sent to the panel.
    bool is_behind() const;
    /// Sends what it can now, and keeps the rest for later. Throws if the panel has changed size.
    void update();

private:
    void send_changes();
    void note_absence(const char* reason);

    client::Client client_;
    client::Panel panel_;
    usb::GudDisplay& display_;
    client::Surface surface_;
    int fd_;
    std::optional<client::Hold> power_off_;
    bool is_away_ = false;
};

} // namespace lcdfb::fbdev
