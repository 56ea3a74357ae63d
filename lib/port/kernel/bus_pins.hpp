#pragma once

#include "kernel/buses.hpp"
#include "port/pi_header.hpp"

namespace lcdfb::port {

/// Knows which pins of a Raspberry Pi's header belong to its SPI and I2C buses, so that we can
/// refuse to use them as GPIO lines. The kernel would hand them over like any other line. The bus
/// would then stay dead until a reboot, although every call on it succeeds.
class BusPins {
public:
    /// `header` is the path of the header's GPIO chip, or empty on a machine that has none.
    BusPins(const std::string& header, std::string dev, std::string sys);

    /// Returns the clock and data lines that a panel on this device depends on.
    std::vector<pi_header::BusLine> of_device(const std::string& device) const;
    /// Throws Reserved if the bus of `device` needs this pin, whether or not that bus is enabled.
    void refuse_beside(const std::string& device, unsigned gpio) const;
    /// Throws Reserved if any enabled bus needs this pin.
    void refuse_in_use(unsigned gpio) const;

private:
    std::vector<pi_header::BusLine> of_bus(BusNode bus) const;
    std::vector<unsigned> in_device_tree(const std::string& node) const;

    /// The header's GPIO chip in the device tree. Its children are the groups of pins.
    std::string header_node_;
    std::string dev_;
    std::string sys_;
};

} // namespace lcdfb::port
