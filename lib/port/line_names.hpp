#pragma once

#include "port/board.hpp"

#include <optional>
#include <string>
#include <string_view>

/// These functions interpret the names of GPIO chips and lines, without asking the kernel.
namespace lcdfb::port {

/// The label of the GPIO chip of the Pi 5's header. That chip is behind PCIe, so a write may return
/// before it has reached the pin.
constexpr std::string_view rp1_label = "pinctrl-rp1";

/// Whether a chip with this label is behind a Raspberry Pi's header.
bool is_header_label(std::string_view label);

/// The node in `dev` that a path, "gpiochipN" or "N" stands for. Empty for a label.
std::optional<std::string> chip_path(const std::string& gpiochip, const std::string& dev);

/// Returns 22 for "PIN22". It does not check that the header has such a position.
std::optional<unsigned> header_position(std::string_view line_name);

/// The offset of "GPIO17" or "PIN11" on a Pi's header chip.
std::optional<unsigned> header_offset(std::string_view line_name);

struct ChipAndPin {
    std::string gpiochip;
    Pin pin;
};

/// Says on which chip to look for a pin. That is the panel's `gpiochip`, except that "CHIP:LINE"
/// names its own chip and "PIN22" is always on the header.
ChipAndPin locate(const std::string& gpiochip, const Pin& pin);

/// The GPIO that a pin would be on a Raspberry Pi's header, going by the names alone.
std::optional<unsigned> presumed_header_gpio(const std::string& gpiochip, const Pin& pin);

/// The number in a name that is `prefix` and then digits.
std::optional<unsigned> number_after(std::string_view prefix, std::string_view text);

} // namespace lcdfb::port
