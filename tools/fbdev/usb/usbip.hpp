#pragma once

#include "usb/gud.hpp"

#include <string>

namespace lcdfb::usb {

/// The device's end of a USB/IP connection, with a display behind it.
class UsbipDevice {
public:
    UsbipDevice(GudDisplay& display, std::string serial);

    /// Takes the next bytes from the host, cut anywhere, and returns the bytes to send back.
    /// Throws if it cannot tell where a message ends.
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
