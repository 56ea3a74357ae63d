#pragma once

#include "usb/gud.hpp"

#include <string>

namespace lcdfb::usb {

/// Implements the device's end of a USB/IP connection. It splits the host's bytes into USB
/// transfers, and passes the display's transfers to a GudDisplay.
class UsbipDevice {
public:
    UsbipDevice(GudDisplay& display, std::string serial);

    /// Takes the next bytes from the host, and returns the bytes to send back. The bytes may end in
    /// the middle of a message. Throws if it cannot tell where a message ends.
    Buffer receive(Bytes bytes);

private:
    struct Command;

    std::size_t data_length(const Command& command) const;
    Buffer reply_to(const Command& command, Bytes data);
    Answer transfer(const Command& command, Bytes data);

    GudDisplay& display_;
    std::string serial_;
    Buffer input_; ///< The start of a message whose rest is still to come.
};

} // namespace lcdfb::usb
