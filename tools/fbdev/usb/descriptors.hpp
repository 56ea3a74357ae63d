#pragma once

#include "usb/transfer.hpp"

#include <string_view>

namespace lcdfb::usb {

/// The udev rule knows our devices by this name.
constexpr std::string_view manufacturer = "lcdfb";
/// The bulk endpoint that takes the pixels.
constexpr std::uint8_t pixel_endpoint = 1;

/// Answers the requests that every USB device knows. `serial` is in ASCII.
Answer answer_standard_request(const ControlRequest& request, std::string_view serial);

} // namespace lcdfb::usb
