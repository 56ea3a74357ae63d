#pragma once

#include "pixel/image.hpp"
#include "usb/transfer.hpp"

namespace lcdfb::usb {

/// Implements the device's side of the Generic USB Display protocol, version 1. The display has one
/// connector and one mode. Each pixel is one byte of gray, and the kernel converts colour to that.
class GudDisplay {
public:
    GudDisplay(int width, int height);

    /// Answers a vendor request.
    Answer control(const ControlRequest& request);
    /// Takes some or all of the pixels that the host has announced.
    Answer receive_pixels(Bytes bytes);

    int width() const { return width_; }
    int height() const { return height_; }
    /// The rows from the top, with no padding.
    Bytes pixels() const { return pixels_; }
    /// Whether the host has switched the display off.
    bool is_blanked() const { return is_blanked_; }

    /// A rectangle around everything that the host has drawn since clear_damage().
    const std::optional<pixel::Rect>& damage() const { return damage_; }
    void clear_damage() { damage_.reset(); }

private:
    /// Why the last request was refused. The host asks after a stall.
    enum class Status : std::uint8_t {
        ok = 0,
        not_supported = 2,
        protocol_error = 3,
        invalid_parameter = 4,
    };

    Answer get(std::uint8_t request) const;
    Status set(std::uint8_t request, Bytes data);
    Status check_state(Bytes data) const;
    Status announce_pixels(Bytes data);
    void draw(const pixel::Rect& area, Bytes gray);

    int width_;
    int height_;
    Buffer pixels_;
    bool is_blanked_ = false;
    std::optional<pixel::Rect> damage_;
    Status status_ = Status::ok;
    std::optional<pixel::Rect> announced_;
    Buffer received_; ///< The pixels of `announced_` so far.
};

} // namespace lcdfb::usb
