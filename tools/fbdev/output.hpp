#pragma once

#include "usb/gud.hpp"

#include <lcdfb.hpp>

namespace lcdfb::fbdev {

/// Keeps a panel in step with a display, also over the times when the daemon is away.
class Output {
public:
    Output(client::Client client, client::Panel panel, usb::GudDisplay& display);

    /// When this is readable, call update().
    int fd() const { return fd_; }
    /// Whether the display has changed in a way that the panel has not been told.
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
