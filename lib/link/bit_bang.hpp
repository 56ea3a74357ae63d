#pragma once

#include "link/wires.hpp"

namespace lcdfb::link {

/// Sends SPI in mode 0 by toggling two GPIO lines. Each bit takes two kernel calls.
class BitBangSpi : public port::Spi {
public:
    BitBangSpi(Wires& wires, port::Clock& clock, std::uint32_t hz);

    std::size_t buffer_size() const override;
    void send(std::span<const port::SpiTransfer> transfers) override;

private:
    void set_and_hold(LineMask mask, LineMask levels);

    Wires& wires_;
    port::Clock& clock_;
    Duration half_period_;
};

} // namespace lcdfb::link
